acgh <- package_data("ACGH", "ecp")
ratios <- round(unname(acgh$data), 5)
colnames(ratios) <- paste0("patient", acgh$individual)
data.frame(ratios)
