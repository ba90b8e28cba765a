peer <- function(x, y, looks) {
  stages <- apply(looks, 1, function(n) {
    first <- x[seq_len(n[1])]
    second <- y[seq_len(n[2])]
    placed <- rank(c(first, second)) - c(rank(first), rank(second))
    placed <- list(placed[seq_len(n[1])] / n[2], placed[-seq_len(n[1])] / n[1])
    shares <- sapply(placed, var) / n
    t <- (mean(placed[[2]]) - 0.5) / sqrt(sum(shares))
    c(pt(t, sum(shares)^2 / sum(shares^2 / (n - 1)), lower.tail = FALSE), 1 / sum(shares))
  })
  design <- rpact::getDesignGroupSequential(informationRates = stages[2, ] / max(stages[2, ]), typeOfDesign = "asOF")
  cbind(stages[1, ], design$criticalValues)
}
