package_data("airquality", "datasets")
