peer <- function(x, y) {
  g <- tcrossprod(rbind(x, y))
  n <- nrow(g)
  below <- lower.tri(g)
  c(sum(g) / sum(diag(g)), n / (n - 1) * sum(tcrossprod(diag(g))[below]) / sum(g[below]^2))
}
