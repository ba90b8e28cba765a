peer <- function(x) {
  result <- naniar::mcar_test(as.data.frame(replace(x, is.nan(x), NA)))
  c(result$statistic, result$df, result$p.value)
}
