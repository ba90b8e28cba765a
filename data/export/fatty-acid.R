package_data("ffa", "Rfit")
