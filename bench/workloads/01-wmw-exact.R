peer <- function(x, y) with(asht::wmwTest(x, y, method = "exact.ce"), c(p.value, conf.int))
