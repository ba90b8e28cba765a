peer <- function(x) {
  n <- nrow(x)
  spectrum <- eigen(tcrossprod(sweep(x, 2, colMeans(x))) / (n - 1), symmetric = TRUE)
  values <- spectrum$values[-n]
  shares <- values / (values + 0.1 * sum(values) / n)
  cuts <- floor(0.1 * n):floor(0.9 * n)
  sums <- apply(spectrum$vectors[, -n], 2, cumsum)[cuts, ]
  distances <- (n - 1) * drop(sums^2 %*% shares) * n / (cuts * (n - cuts))
  statistic <- (max(distances) - sum(shares)) / sqrt(2 * sum((shares - mean(shares))^2))
  maxima <- paths <- rnorm(9999)
  for (cut in cuts[-1]) {
    rho <- (cut - 1) * (n - cut) / (cut * (n - cut + 1))
    paths <- rho * paths + sqrt(1 - rho^2) * rnorm(9999)
    maxima <- pmax(maxima, paths)
  }
  p_value <- (1 + sum(maxima >= statistic)) / 10000
  statistic
}
