episodes <- survival::rhDNase
patients <- episodes[!duplicated(episodes$id), ]
patients <- patients[order(patients$entry.dt, patients$id), ]
counts <- tapply(episodes$ivstart > 0, episodes$id, sum, na.rm = TRUE)
data.frame(
  id = patients$id,
  entry = format(patients$entry.dt),
  arm = ifelse(patients$trt == 1, "rhDNase", "placebo"),
  exacerbations = as.vector(counts[as.character(patients$id)])
)
