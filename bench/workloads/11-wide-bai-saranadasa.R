peer <- function(x, y) with(pool(x, y), {
  g <- tcrossprod(r) / df
  trace <- sum(diag(g))
  (sum(d^2) - trace) / sqrt(2 * df * (df + 1) * (sum(g^2) - trace^2 / df) / ((df + 2) * (df - 1)))
})

# The package rounds its statistic, so z is read back from the p-value.
from_package <- function(x, y) {
  qnorm(HDNRA::BS1996.TS.NABT(x, y)$p.value, lower.tail = FALSE)
}
