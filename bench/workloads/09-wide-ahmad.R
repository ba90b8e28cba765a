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

peer <- function(...) {
  as.vector(combn(lapply(list(...), summarise), 2, function(pair) {
    x <- pair[[1]]
    y <- pair[[2]]
    c(sum((x$mean - y$mean)^2) / (x$noise + y$noise),
      (x$e3 + y$e3 + 2 * x$noise * y$noise) / (x$e2 + y$e2 + 2 * sum(tcrossprod(x$r, y$r)^2)))
  }))
}
