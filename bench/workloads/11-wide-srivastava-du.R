centre <- function(x) x - rep(colMeans(x), each = nrow(x))

peer <- function(x, y) {
  df <- nrow(x) + nrow(y) - 2
  d <- (colMeans(x) - colMeans(y)) / sqrt(1 / nrow(x) + 1 / nrow(y))
  r <- rbind(centre(x), centre(y))
  p <- ncol(x)
  variances <- colSums(r^2) / df
  squares <- sum(tcrossprod(r / rep(sqrt(variances), each = nrow(r)))^2) / df^2
  (sum(d^2 / variances) - df * p / (df - 2)) / sqrt(2 * (squares - p^2 / df) * (1 + squares / p^1.5))
}
