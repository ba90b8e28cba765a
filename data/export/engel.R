package_data("engel", "quantreg")
