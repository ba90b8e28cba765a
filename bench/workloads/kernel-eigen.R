require_openblas()

# An eigenvector's sign is arbitrary, and ours are rows.
peer <- function(a) with(eigen(a, symmetric = TRUE), list(values, abs(c(vectors))))
