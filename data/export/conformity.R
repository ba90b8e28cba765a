package_data("Moore", "carData")[c("partner.status", "fcategory", "conformity")]
