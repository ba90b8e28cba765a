# Version 1.2.0 takes subjects in rows.
peer <- function(x, y) {
  set.seed(1)
  result <- CovCorTest::test_covariance(
    list(x, y), c(nrow(x), nrow(y)),
    hypothesis = "equal", method = "BT", repetitions = 10000
  )
  c(result$Teststatistic, result$pvalue)
}
