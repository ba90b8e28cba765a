patients <- package_data("EEGwide", "MANOVA.RM")
data.frame(cell = paste(patients$sex, patients$diagnosis, sep = "-"), patients[c("sex", "diagnosis")], patients[1:6])
