peer <- function(x, y) adaptive_ridge(x, y, function(rht, expected, deviation, df) {
  (df + expected) / deviation * log((df + rht) / (df + expected))
})
