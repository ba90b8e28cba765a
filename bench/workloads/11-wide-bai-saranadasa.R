centre <- function(x) x - rep(colMeans(x), each = nrow(x))

peer <- function(x, y) {
  df <- nrow(x) + nrow(y) - 2
  d <- (colMeans(x) - colMeans(y)) / sqrt(1 / nrow(x) + 1 / nrow(y))
  r <- rbind(centre(x), centre(y))
  g <- tcrossprod(r) / df
  trace <- sum(diag(g))
  (sum(d^2) - trace) / sqrt(2 * df * (df + 1) * (sum(g^2) - trace^2 / df) / ((df + 2) * (df - 1)))
}

# The package rounds its statistic, so z is read back from the p-value.
from_package <- function(x, y) {
  qnorm(HDNRA::BS1996.TS.NABT(x, y)$p.value, lower.tail = FALSE)
}
