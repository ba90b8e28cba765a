peer <- function(x, y) {
  n <- nrow(x)
  m <- nrow(y)
  rows <- rbind(x, y)
  k <- tcrossprod(rows / rowSums(abs(rows)))
  diag(k) <- 0
  labels <- rep(1:0, c(n, m))
  u <- cbind(labels, replicate(1000, sample(labels)))
  ku <- k %*% u
  q <- colSums(u * ku)
  l <- colSums(ku)
  statistics <- q / (n * (n - 1)) + (sum(k) - 2 * l + q) / (m * (m - 1)) - 2 * (l - q) / (n * m)
  unname(c(statistics[1], mean(statistics >= statistics[1])))
}
