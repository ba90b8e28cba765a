long <- package_data("EEG", "HRM")
long <- long[order(long$subject, long$variable, long$region), ]
patients <- long[!duplicated(long$subject), ]
values <- matrix(long$value, ncol = 40, byrow = TRUE, dimnames = list(NULL, paste0("v", rep(1:4, each = 10), "r", 1:10)))
data.frame(cell = paste(patients$sex, patients$group, sep = "-"), sex = patients$sex, diagnosis = patients$group, values)
