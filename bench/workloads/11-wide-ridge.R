peer <- function(x, y) adaptive_ridge(x, y, function(rht, expected, deviation, df) {
  3 * expected / deviation * ((rht / expected)^(1 / 3) - 1)
})
