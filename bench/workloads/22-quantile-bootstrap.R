peer <- function(x, y, g, resamples) {
  set.seed(1)
  design <- cbind(1, x, g)
  c(quantreg::rq.fit(design, y)$coefficients[[3]], sd(quantreg::boot.rq(design, y, R = resamples, bsmethod = "xy")$B[, 3]))
}
