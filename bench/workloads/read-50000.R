peer <- function(text) with(list(table = read.csv(text = text)), table[[ncol(table)]])
