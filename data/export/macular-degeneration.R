eyes <- package_data("amd", "clusrank")
ids <- sort(unique(eyes$ID))
grade <- function(side) with(eyes[eyes$Eye == side, ], CARMS[match(ids, ID)])
data.frame(
  patient = seq_along(ids),
  variant = ifelse(eyes$Variant[match(ids, eyes$ID)] == 2, "yes", "no"),
  right = grade("OD"),
  left = grade("OS")
)
