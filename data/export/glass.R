glass <- subset(package_data("Glass", "mlbench"), Type %in% 1:2)
data.frame(process = ifelse(glass$Type == 1, "float", "non-float"), glass[1:9])
