package_data("gravity", "boot")[c("series", "g")]
