# The package lays its grid on the raw eigenvalues, so their mean is made 1 first.
peer <- function(y, design, contrast) {
  unit <- sqrt(sum(qr.resid(qr(design), y)^2) / (ncol(y) * (nrow(y) - ncol(design))))
  ReguGLH::glh_test(t(y) / unit, t(design), t(contrast), "cubic", "composite")$components[, "LR"]
}
