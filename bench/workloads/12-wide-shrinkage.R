centre <- function(x) x - rep(colMeans(x), each = nrow(x))

peer <- function(x, y) {
  df <- nrow(x) + nrow(y) - 2
  d <- (colMeans(x) - colMeans(y)) / sqrt(1 / nrow(x) + 1 / nrow(y))
  r <- rbind(centre(x), centre(y))
  p <- ncol(x)
  spectrum <- eigen(tcrossprod(r) / df, symmetric = TRUE)
  e <- spectrum$values[1:df]
  mass <- drop(crossprod(spectrum$vectors[, 1:df], r %*% d))^2 / (df * e)
  lambda <- exp(seq(log(sum(e) / p / 100), log(20 * e[1]), length.out = 2000))
  inverse <- 1 / outer(e, lambda, "+")
  v <- inverse * rep(lambda, each = df)
  rest <- colMeans(v)
  expected <- df * (1 - rest) / rest
  deviation <- sqrt(2 * colSums(centre(v)^2)) / rest^2
  gains <- cbind(colSums(inverse) + (p - df) / lambda, expected, (sum(e) - lambda * expected) / rest)
  rht <- colSums(mass * inverse) + (sum(d^2) - sum(mass)) / lambda
  z <- (df + expected) / deviation * log((df + rht) / (df + expected))
  z[apply(gains / deviation, 2, which.max)]
}
