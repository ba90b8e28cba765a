# Writes reference.json: Rscript test/numerics/lasso/reference.R, with glmnet, lars and glasso installed.
lines <- subset(read.csv("data/entinostat.csv"), group == "lung")
x <- as.matrix(lines[, -(1:3)])
y <- lines$entinostat
cross_validated <- function(x) {
  top <- max(abs(crossprod(scale(x), y))) / sqrt(nrow(x) * (nrow(x) - 1))
  grid <- top * (if (nrow(x) < ncol(x)) 1e-2 else 1e-4)^((0:99) / 99)
  fit <- glmnet::cv.glmnet(x, y, lambda = grid, foldid = (seq_along(y) - 1) %% 10 + 1, thresh = 1e-22, maxit = 1e9)
  list(columns = ncol(x), lambda = fit$lambda.min, cvErrors = fit$cvm, coefficients = as.numeric(coef(fit, s = "lambda.min")))
}
path <- lars::lars(x, y, type = "lasso", intercept = FALSE, normalize = FALSE, max.steps = 60)
tumours <- as.matrix(subset(read.csv("data/breast-cancer.csv"), group == "pcr-training")[, -(1:3)])
s <- crossprod(scale(tumours, scale = FALSE)) / nrow(tumours)
graph <- function(lambda) {
  list(lambda = lambda, precision = glasso::glasso(s, lambda, thr = 1e-12, penalize.diagonal = FALSE)$wi[c(1, 13, 26), ])
}
jsonlite::write_json(
  list(
    versions = sapply(c("glmnet", "lars", "glasso"), function(name) paste(name, packageVersion(name))),
    glmnet = list(cross_validated(x), cross_validated(x[, 1:12])),
    lars = list(lambdas = path$lambda, coefficients = unname(path$beta[61, ])),
    glasso = list(graph(0.3), graph(0.03))
  ),
  "test/numerics/lasso/reference.json",
  digits = I(11), auto_unbox = TRUE
)
