peer <- function(x, y) {
  df <- nrow(x) + nrow(y) - 2
  dual <- tcrossprod(rbind(centre(x), centre(y)))
  hypothesis <- sum((colMeans(x) - colMeans(y))^2) / (1 / nrow(x) + 1 / nrow(y))
  w <- sum(diag(dual))^2 / sum(dual^2)
  k <- df - 1 + df * (df - 1) / 2
  c(hypothesis * df / sum(diag(dual)), min(1, ((df + 1) * w - 2) / (ncol(x) * (df - w)) * (k - 2) * (k - 4) / k^2))
}
