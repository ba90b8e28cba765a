centre <- function(x) x - rep(colMeans(x), each = nrow(x))

# A group's share of the noise in the squared distance, and of its variance.
own <- function(r) {
  n <- nrow(r)
  g <- tcrossprod(r) / (n - 1)
  trace <- sum(diag(g))
  squares <- (n - 1) * (n - 2) * sum(g^2) + trace^2 - n * (n - 1) * sum(diag(g)^2)
  c(trace / n, 2 * squares / (n^2 * (n - 2) * (n - 3)))
}

peer <- function(x, y) {
  a <- centre(x)
  b <- centre(y)
  parts <- own(a) + own(b)
  cross <- sum(tcrossprod(a, b)^2) / (nrow(a) * (nrow(a) - 1) * nrow(b) * (nrow(b) - 1))
  (sum((colMeans(x) - colMeans(y))^2) - parts[1]) / sqrt(parts[2] + 4 * cross)
}

# The package rounds its statistic, so z is read back from the p-value.
from_package <- function(x, y) {
  qnorm(HDNRA::ZGZ2017.GLHTBF.NABT(list(x, y), cbind(1, -1), c(nrow(x), nrow(y)), ncol(x))$p.value, lower.tail = FALSE)
}
