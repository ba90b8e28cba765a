peer <- function(x, y, splits) {
  n <- ncol(splits) / 3
  grams <- list(tcrossprod(x), tcrossprod(y))
  spectrum <- function(gram, rows) {
    g <- gram[rows, rows]
    means <- rowMeans(g)
    eigen(g - outer(means, means, "+") + mean(means), symmetric = TRUE, only.values = TRUE)$values
  }
  apply(splits + 1, 1, function(split) {
    parts <- matrix(split, n)
    reference <- spectrum(grams[[1]], parts[, 3])
    window_sum <- function(g) {
      u <- (spectrum(grams[[g]], parts[, g]) - median(reference)) / (0.5 * sd(reference))
      u <- u[abs(u) < 1.05]
      sum(u * exp(400 - 1 / (0.0025 - pmax(abs(u) - 1, 0)^2)))
    }
    window_sum(1) - window_sum(2)
  })
}
