wheat <- package_data("wheat", "BGLR")
yield <- wheat$wheat.Y[, 1]
lines <- c(order(-yield)[1:60], order(yield)[1:60])
data.frame(yield = rep(c("high", "low"), each = 60), wheat$wheat.X[lines, ])
