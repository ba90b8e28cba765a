peer <- function(x, y) with(ARHT::ARHT(x, y), c(RHT_opt_lambda, RHT_std))
