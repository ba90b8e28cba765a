library(survival)

peer <- function(x, y) {
  time <- c(x, y)
  group <- factor(rep(1:2, c(length(x), length(y))))
  2 * (survreg(Surv(time) ~ group + strata(group))$loglik[2] - survreg(Surv(time) ~ strata(group))$loglik[2])
}
