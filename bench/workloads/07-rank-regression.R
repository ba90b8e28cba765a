peer <- function(x, y) as.vector(fitted(Rfit::rfit(y ~ x)))
