require_openblas()

peer <- function(x) {
  gram <- tcrossprod(centre(x))
  outer(diag(gram), diag(gram), "+") - 2 * gram
}
