chernoff <- function(u, a, df) {
  if (u <= sum(a)) return(1)
  spread <- sum(a) - sum(a^2) / max(a)
  b <- sum(a) * u / (max(a) * df) + u - spread
  lambda <- (u - sum(a)) / (max(a) * (b + sqrt(b^2 - 4 * u * (u - sum(a)) * spread / (df * max(a)))))
  exp(-sum(log1p(-2 * lambda * a)) / 2 - df / 2 * log1p(2 * lambda * u / df))
}

# The p-value of the variances, and twice the smaller bound for the slopes.
subset_p <- function(set, i, products, n) {
  df <- n - length(set)
  g <- lapply(products, function(m) m[set, set, drop = FALSE])
  slopes <- lapply(1:2, function(k) solve(g[[k]], products[[k]][set, i]))
  v <- sapply(1:2, function(k) products[[k]][i, i] - sum(slopes[[k]] * products[[k]][set, i])) / n
  d <- slopes[[1]] - slopes[[2]]
  rho <- Re(eigen(solve(g[[1]], g[[2]]), symmetric = FALSE, only.values = TRUE)$values)
  bound <- function(k, rho) chernoff(sum(d * g[[3 - k]] %*% d) / (n[3 - k] * v[k]), (1 + rho) * n[k] / (n[3 - k] * df[k]), df[k])
  c(sum(pf(max(v) / min(v) * n * rev(df) / (rev(n) * df), df, rev(df), lower.tail = FALSE)), 2 * min(bound(1, rho), bound(2, 1 / rho)))
}

peer <- function(x, y) {
  n <- c(nrow(x), nrow(y))
  p <- ncol(x) - 1
  most <- min(n) %/% 2
  products <- list(crossprod(x), crossprod(y))
  sapply(seq_len(p + 1), function(i) {
    w <- rbind(cbind(x[, -i], x[, -i]), cbind(y[, -i], -y[, -i]))
    beta <- lars::lars(w, c(x[, i], y[, i]), intercept = FALSE, normalize = FALSE, max.steps = 3 * most)$beta
    active <- beta[-1, ] != 0 | beta[-nrow(beta), ] != 0
    differing <- active[, p + 1:p]
    either <- active[, 1:p] | differing
    kept <- cummax(rowSums(either)) <= most
    sets <- unique(rbind(diag(p) == 1, either[kept, ], differing[kept, ]))
    sets <- sets[rowSums(sets) > 0, ]
    scores <- apply(sets, 1, function(set) subset_p(seq_len(p + 1)[-i][set], i, products, n) * choose(p, sum(set)))
    min(1, 2 * most * min(scores))
  })
}
