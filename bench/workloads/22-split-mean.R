peer <- function(x, splits = 50, repeats = 100) {
  statistics <- function(rows) {
    size <- nrow(rows) %/% 2
    tests <- replicate(splits, sample.int(nrow(rows)) <= size)
    scores <- tcrossprod(rows, crossprod(!tests, rows)) * tests
    centre <- colSums(scores) / size
    sqrt(size) * centre / sqrt((colSums(scores^2) - size * centre^2) / (size - 1))
  }
  set.seed(1)
  n <- nrow(x)
  m <- floor(n / log(n))
  observed <- mean(statistics(x))
  subsamples <- matrix(replicate(repeats, sample.int(n, m * (n %/% m))), m)
  subsampled <- apply(subsamples, 2, function(rows) statistics(x[rows, ]))
  means <- colMeans(matrix(qnorm((rank(subsampled) - 0.5) / length(subsampled)), splits))
  quantile(means, 0.95, type = 1, names = FALSE)
}
