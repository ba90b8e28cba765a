peer <- function(x, y) {
  rows <- rbind(x, y)
  n <- nrow(rows)
  g <- tcrossprod(rows / sqrt(rowSums(rows^2)))
  diag(g) <- 0
  bracket <- g - (rowSums(g) - g) / (n - 2)
  diag(bracket) <- 0
  sum(g) / sqrt(2 * sum(bracket * t(bracket)))
}
