peer <- function(y, design) {
  table <- anova(lm(y ~ design[, 5] + design[, 2:4]), test = "Spherical")
  c(table[3, "F"], table[3, "H-F Pr"])
}
