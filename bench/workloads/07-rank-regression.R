peer <- function(x, y) unname(coef(Rfit::rfit(y ~ x))[-1])
