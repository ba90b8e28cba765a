require_openblas()
peer <- function(a) eigen(a, symmetric = TRUE, only.values = TRUE)$values
