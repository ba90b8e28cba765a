peer <- function(x, y) with(pool(x, y), {
  p <- ncol(x)
  variances <- colSums(r^2) / df
  squares <- sum(tcrossprod(r / rep(sqrt(variances), each = nrow(r)))^2) / df^2
  (sum(d^2 / variances) - df * p / (df - 2)) / sqrt(2 * (squares - p^2 / df) * (1 + squares / p^1.5))
})
