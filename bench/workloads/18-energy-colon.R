peer <- function(x, y) unname(energy::eqdist.etest(rbind(x, y), c(nrow(x), nrow(y)), R = 999)$statistic)
