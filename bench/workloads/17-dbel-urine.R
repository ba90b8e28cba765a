peer <- function(x, y) {
  total <- nrow(x) + nrow(y)
  slopes <- -outer(x[, 1], y[, 1], "-") / outer(x[, 2], y[, 2], "-")
  slopes <- sort(slopes[is.finite(slopes)])
  slopes <- slopes[c(TRUE, diff(slopes) > 1e-9)]
  inside <- c(slopes[1] - 1, slopes + c(diff(slopes), 2) / 2)
  projected <- rbind(x, y) %*% rbind(1, inside)
  in_x <- row(projected)[order(col(projected), projected)] <= nrow(x)
  part <- function(members, n) {
    ranks <- matrix(row(projected)[members], n)
    i <- seq_len(n)
    sums <- lapply(round(n^0.6):min(round(n^0.9), round(n / 2)), function(r) {
      n * log(2 * r * total / n) - colSums(log(ranks[pmin(i + r, n), ] - ranks[pmax(i - r, 1), ]))
    })
    do.call(pmin, sums)
  }
  max(part(in_x, nrow(x)) + part(!in_x, nrow(y)))
}
