peer <- function(x) {
  n <- nrow(x)
  p <- ncol(x)
  centred <- sweep(x, 2, colMeans(x))
  spectrum <- eigen(crossprod(centred) / (n - 1), symmetric = TRUE)
  lambda <- 0.1 * p / n * mean(spectrum$values)
  scores <- centred %*% sweep(spectrum$vectors, 2, sqrt(spectrum$values + lambda), "/")
  shares <- c(spectrum$values / (spectrum$values + lambda), rep(0, n - 1 - p))
  cuts <- floor(0.1 * n):floor(0.9 * n)
  # Each column adds up to 0, so one running sum over the whole matrix restarts at every column.
  scan <- function(rows) rowSums(matrix(cumsum(rows), n)^2)[cuts] * n / (cuts * (n - cuts))
  observed <- scan(scores)
  p_value <- (1 + sum(replicate(999, max(scan(scores[sample.int(n), ]))) >= max(observed))) / 1000
  c((max(observed) - sum(shares)) / sqrt(2 * sum((shares - mean(shares))^2)), cuts[which.max(observed)])
}
