weather <- package_data("CanadianWeather", "fda")
days <- unname(t(weather$dailyAv[, , "Temperature.C"]))
colnames(days) <- paste0("day", seq_len(ncol(days)))
data.frame(station = weather$place, region = unname(weather$region), latitude = unname(weather$coordinates[, 1]), days)
