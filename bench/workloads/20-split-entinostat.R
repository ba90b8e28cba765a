screen <- function(z) {
  x <- z[, -1]
  n <- nrow(x)
  top <- max(abs(crossprod(scale(x), z[, 1]))) / sqrt(n * (n - 1))
  fit <- glmnet::cv.glmnet(
    x, z[, 1],
    lambda = top * (1 + 1e-9) * 0.01^((0:99) / 99), foldid = (seq_len(n) - 1) %% 10 + 1, thresh = 1e-10, grouped = FALSE
  )
  slopes <- as.numeric(coef(fit, s = "lambda.min"))[-1]
  head(order(-abs(slopes)), min(sum(slopes != 0), n %/% 5))
}

deviance_of <- function(z, rows) {
  residuals <- lm.fit(z[, 1 + screen(rows), drop = FALSE], z[, 1])$residuals
  nrow(z) * log(mean(residuals^2))
}

peer <- function(x1, y1, x2, y2, rows1, rows2) {
  u <- scale(cbind(y1, x1), scale = FALSE)
  v <- scale(cbind(y2, x2), scale = FALSE)
  sapply(seq_len(nrow(rows1)), function(k) {
    a <- rows1[k, ] + 1
    b <- rows2[k, ] + 1
    deviance_of(rbind(u[-a, ], v[-b, ]), rbind(u[a, ], v[b, ])) - deviance_of(u[-a, ], u[a, ]) - deviance_of(v[-b, ], v[b, ])
  })
}
