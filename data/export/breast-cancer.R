cancer <- package_data("cancer", "simone", archived = "1.0-4")
response <- ifelse(cancer$status == "pcr", "pcr", "rd")
cohort <- rep(c("validation", "training", "validation", "training"), c(38, 61, 13, 21))
data.frame(response, cohort, group = paste(response, cohort, sep = "-"), cancer$expr, check.names = FALSE)
