with(package_data("Orthodont", "nlme"), data.frame(
  child = match(Subject, unique(Subject)), age, female = as.integer(Sex == "Female"), distance
))
