# Evaluates peer.R on each input, and writes the package's version and then one line of name=values for each.
# Arguments: the folder with the input, and the package.
arguments <- commandArgs(trailingOnly = TRUE)
inside <- function(name) file.path(arguments[1], name)
invisible(loadNamespace(arguments[2]))

doubles <- file(inside("input.bin"), "rb")
read_doubles <- function(count) readBin(doubles, "double", count)
inputs <- eval(parse(inside("input.R"), keep.source = FALSE))
close(doubles)
code <- parse(inside("peer.R"), keep.source = FALSE)

# Vectors of equal length arrive as the rows of a matrix.
as_list <- function(groups) if (is.matrix(groups)) lapply(seq_len(nrow(groups)), function(i) groups[i, ]) else groups
labels_of <- function(groups) factor(rep(seq_along(groups), sapply(groups, NROW)))
side <- function(alternative) sub("-", ".", alternative)
opposite <- function(alternative) switch(alternative, less = "greater", greater = "less", "two.sided")

text <- function(value) {
  if (is.character(value)) return(gsub("\\s+", " ", paste(value, collapse = " ")))
  paste(sprintf("%.17g", as.numeric(if (is.matrix(value)) t(value) else value)), collapse = " ")
}

reply <- function(input) {
  warned <- NULL
  answer <- withCallingHandlers(
    tryCatch(eval(code, input, globalenv()), error = function(error) list(refusal = conditionMessage(error))),
    warning = function(warning) {
      warned <<- union(warned, conditionMessage(warning))
      invokeRestart("muffleWarning")
    },
    message = function(message) invokeRestart("muffleMessage")
  )
  answer <- Filter(Negate(is.null), c(answer, list(warning = warned)))
  paste0(names(answer), "=", vapply(answer, text, ""), collapse = "\t")
}

set.seed(1)
sink(nullfile())
writeLines(c(packageDescription(arguments[2])$Version, vapply(inputs, reply, "")), inside("replies.txt"))
