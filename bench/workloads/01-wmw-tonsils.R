peer <- function(x, y) with(asht::wmwTest(x, y), c(p.value, conf.int))
