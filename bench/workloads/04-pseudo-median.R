peer <- function(x, y, resamples) {
  share <- function(a, b) {
    d <- outer(a, b, "-")
    2 * sum(rank(abs(d))[d > 0]) / (length(d) * (length(d) + 1))
  }
  d <- c(outer(x, y, "-"))
  estimate <- median(outer(d, d, "+")) / 2
  aligned <- y + estimate
  root <- sqrt(length(x) + length(y))
  statistic <- root * (share(x, y) - 0.5)
  set.seed(1)
  shares <- replicate(resamples, share(sample(x, replace = TRUE), sample(aligned, replace = TRUE)))
  c(estimate, statistic, (1 + sum(root * abs(shares - share(x, aligned)) >= abs(statistic))) / (1 + resamples))
}
