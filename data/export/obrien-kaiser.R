scores <- package_data("OBrienKaiser", "carData")
scores[names(scores) != "gender"]
