package_data("faithful", "datasets")
