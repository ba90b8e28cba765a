peer <- function(x, y, resamples) {
  welch <- function(a, b) (mean(a) - mean(b)) / sqrt(var(a) / length(a) + var(b) / length(b))
  first <- seq_along(x)
  set.seed(1)
  replicates <- boot::boot(
    c(x - mean(x), y - mean(y)), function(values, i) welch(values[i[first]], values[i[-first]]),
    R = resamples, strata = rep(1:2, c(length(x), length(y)))
  )$t
  c(welch(x, y), (1 + sum(abs(replicates) >= abs(welch(x, y)))) / (1 + resamples))
}
