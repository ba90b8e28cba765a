package_data("ama1c1cpg", "asht")[c("vacc", "resp")]
