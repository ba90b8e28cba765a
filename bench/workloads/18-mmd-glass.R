peer <- function(x, y) {
  n1 <- nrow(x)
  n2 <- nrow(y)
  n <- n1 + n2
  distances <- dist(rbind(x, y))
  k <- exp(-as.matrix(distances)^2 / (2 * median(distances)^2))
  first <- seq_len(n1)
  within <- (sum(k[first, first]) - n1) / (n1 * (n1 - 1)) + (sum(k[-first, -first]) - n2) / (n2 * (n2 - 1))
  statistic <- n1 * n2 / n * (within - 2 * mean(k[first, -first]))
  d <- k - outer(rowMeans(k), rowMeans(k), "+") + mean(k)
  diag(d) <- 0
  m2 <- (1 + (n2^2 / (n1 - 1) + n1^2 / (n2 - 1)) / n^2) * sum(d^2) / (n * (n - 1))
  m3 <- (1 - (n2^3 / (n1 - 1)^2 + n1^3 / (n2 - 1)^2) / n^3) * sum(crossprod(d) * d) / (n * (n - 1) * (n - 2))
  pchisq((statistic + m2^2 / m3) * m2 / m3, m2^3 / m3^2, lower.tail = FALSE)
}
