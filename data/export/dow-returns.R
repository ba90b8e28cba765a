prices <- package_data("DJ_const", "qrmdata")
# The object is an xts series; reading its attributes saves installing that package.
dates <- as.Date(as.POSIXct(as.numeric(attr(prices, "index")), origin = "1970-01-01", tz = "UTC"))
closes <- matrix(as.numeric(unclass(prices)), length(dates), dimnames = list(NULL, attr(prices, "dimnames")[[2]]))
kept <- dates >= as.Date("2007-01-01")
# Visa was first listed in 2008.
data.frame(date = format(dates[kept][-1]), round(diff(log(closes[kept, colnames(closes) != "V"])), 6))
