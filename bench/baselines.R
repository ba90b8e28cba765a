# Pieces that several R baselines share. The harness loads this file before each peer.

centre <- function(x) x - rep(colMeans(x), each = nrow(x))

# The scaled difference of the means, and the residuals with their degrees of freedom.
pool <- function(x, y) {
  list(df = nrow(x) + nrow(y) - 2, r = rbind(centre(x), centre(y)),
       d = (colMeans(x) - colMeans(y)) / sqrt(1 / nrow(x) + 1 / nrow(y)))
}

# The ridge statistic at the best penalty for each of three priors, on the scale that `standardise` gives it.
adaptive_ridge <- function(x, y, standardise) with(pool(x, y), {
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
  standardise(rht, expected, deviation, df)[apply(gains / deviation, 2, which.max)]
})

# A group's share of the noise in the squared distance, and of its variance.
own <- function(r) {
  n <- nrow(r)
  g <- tcrossprod(r) / (n - 1)
  trace <- sum(diag(g))
  squares <- (n - 1) * (n - 2) * sum(g^2) + trace^2 - n * (n - 1) * sum(diag(g)^2)
  c(trace / n, 2 * squares / (n^2 * (n - 2) * (n - 3)))
}

chen_qin <- function(x, y) {
  a <- centre(x)
  b <- centre(y)
  parts <- own(a) + own(b)
  cross <- sum(tcrossprod(a, b)^2) / (nrow(a) * (nrow(a) - 1) * nrow(b) * (nrow(b) - 1))
  (sum((colMeans(x) - colMeans(y))^2) - parts[1]) / sqrt(parts[2] + 4 * cross)
}

sign_permutations <- function(x, y) {
  n <- nrow(x)
  m <- nrow(y)
  rows <- rbind(x, y)
  k <- tcrossprod(rows / rowSums(abs(rows)))
  diag(k) <- 0
  labels <- rep(1:0, c(n, m))
  u <- cbind(labels, replicate(1000, sample(labels)))
  ku <- k %*% u
  q <- colSums(u * ku)
  l <- colSums(ku)
  statistics <- q / (n * (n - 1)) + (sum(k) - 2 * l + q) / (m * (m - 1)) - 2 * (l - q) / (n * m)
  unname(c(statistics[1], mean(statistics >= statistics[1])))
}

summarise <- function(x) {
  n <- nrow(x)
  mean <- colMeans(x)
  r <- x - rep(mean, each = n)
  g <- tcrossprod(r) / (n - 1)
  trace <- sum(diag(g))
  fourth <- n * (n - 1) * sum(diag(g)^2)
  eta <- (n - 1) / (n^3 * (n - 2) * (n - 3))
  list(mean = mean, r = r / sqrt(n * (n - 1)), noise = trace / n,
       e2 = eta * ((n - 1) * (n - 2) * sum(g^2) + trace^2 - fourth),
       e3 = eta * (2 * sum(g^2) + (n^2 - 3 * n + 1) * trace^2 - fourth))
}

all_pairs <- function(...) {
  as.vector(combn(lapply(list(...), summarise), 2, function(pair) {
    x <- pair[[1]]
    y <- pair[[2]]
    c(sum((x$mean - y$mean)^2) / (x$noise + y$noise),
      (x$e3 + y$e3 + 2 * x$noise * y$noise) / (x$e2 + y$e2 + 2 * sum(tcrossprod(x$r, y$r)^2)))
  }))
}
