peer <- function(x) {
  prepared <- norm::prelim.norm(replace(x, is.nan(x), NA))
  fit <- norm::getparam.norm(prepared, norm::em.norm(prepared, showits = FALSE, criterion = 1e-8))
  c(fit$mu, fit$sigma)
}
