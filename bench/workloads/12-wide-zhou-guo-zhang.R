peer <- chen_qin

# The package rounds its statistic, so z is read back from the p-value.
from_package <- function(x, y) {
  qnorm(HDNRA::ZGZ2017.GLHTBF.NABT(list(x, y), cbind(1, -1), c(nrow(x), nrow(y)), ncol(x))$p.value, lower.tail = FALSE)
}
