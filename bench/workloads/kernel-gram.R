require_openblas()
peer <- function(x) tcrossprod(x)
