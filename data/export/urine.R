urine <- package_data("urine", "boot")
na.omit(data.frame(group = ifelse(urine$r == 1, "crystals", "none"), urine[c("ph", "osmo", "urea", "calc")]))
