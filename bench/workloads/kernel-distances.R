require_openblas()

peer <- function(x) {
  gram <- tcrossprod(x - rep(colMeans(x), each = nrow(x)))
  outer(diag(gram), diag(gram), "+") - 2 * gram
}
