peer <- function(x, y) {
  rows <- function(group) if (is.matrix(group)) asplit(group, 1) else group
  clusters <- c(rows(x), rows(y))
  cluster <- rep(seq_along(clusters), lengths(clusters))
  group <- 1 + (cluster > length(rows(x)))
  test <- function(method) clusrank::clusWilcox.test(unlist(clusters), cluster = cluster, group = group, method = method)
  c(test("rgl")$p.value, test("ds")$p.value)
}
