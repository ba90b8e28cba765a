peer <- function(x, y) PEtests::covtest.lc(x, y)$stat
