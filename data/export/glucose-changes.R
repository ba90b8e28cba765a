readings <- as.data.frame(package_data("Glucose2", "nlme"))
volunteer <- as.integer(as.character(readings$Subject))
logs <- tapply(log(readings$glucose), list(volunteer, readings$Time, readings$Date), identity)
changes <- logs[, , 2] - logs[, , 1]
colnames(changes) <- paste0("min", sub("-", "m", 10 * as.numeric(colnames(changes))))
as.data.frame(changes)
