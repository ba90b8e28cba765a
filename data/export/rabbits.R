with(package_data("rabbits", "aod"), data.frame(group, affected = y, size = n))
