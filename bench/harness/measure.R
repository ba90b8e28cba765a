# Times one R peer by the rule in timing.ts. Arguments: the folder with the input, the peer's file, its function,
# the five numbers of that rule, and the packages that it needs.
arguments <- commandArgs(trailingOnly = TRUE)
folder <- arguments[1]
timing <- setNames(as.list(as.numeric(arguments[4:8])), c("warm_up", "measure", "min_calls", "max_calls", "slow"))
packages <- arguments[-(1:8)]

peer_missing <- function(reason) {
  writeLines(reason, file.path(folder, "missing.txt"))
  quit(status = 0)
}

# For peers whose label promises OpenBLAS: R's reference BLAS is many times slower.
require_openblas <- function() {
  if (!grepl("openblas", extSoftVersion()[["BLAS"]], ignore.case = TRUE)) peer_missing("R is not using OpenBLAS")
}

absent <- Filter(function(name) !requireNamespace(name, quietly = TRUE), packages)
if (length(absent) > 0) {
  peer_missing(paste0("needs the R package ", toString(absent), ": run `npm run bench -- --install-peers`"))
}

doubles <- file(file.path(folder, "input.bin"), "rb")
read_doubles <- function(count) readBin(doubles, "double", count)
input <- eval(parse(file.path(folder, "input.R"), encoding = "UTF-8"))
close(doubles)

# The arguments are passed by name, as a test that deparses its data would otherwise spend its time on that.
scope <- new.env()
here <- dirname(sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)))
source(file.path(gsub("~+~", " ", here, fixed = TRUE), "..", "baselines.R"), local = scope)
source(arguments[2], local = scope)
invocation <- as.call(c(get(arguments[3], scope), sapply(names(input), as.name, simplify = FALSE)))
run <- function() eval(invocation, input)
now <- function() 1000 * as.numeric(Sys.time())

set.seed(1)
began <- now()
answer <- run()
times <- now() - began
if (times <= timing$slow) {
  while (now() - began < timing$warm_up) run()
  times <- numeric()
  end <- now() + timing$measure
  while (length(times) < timing$min_calls || (length(times) < timing$max_calls && now() < end)) {
    start <- now()
    run()
    times[length(times) + 1] <- now() - start
  }
}

flatten <- function(value) {
  if (is.matrix(value) || is.data.frame(value)) return(as.numeric(t(value)))
  if (is.list(value)) as.numeric(unlist(lapply(value, flatten))) else as.numeric(value)
}
writeBin(flatten(answer), file.path(folder, "answer.bin"))
writeLines(sprintf('{"ms": %.6f}', median(times)), file.path(folder, "result.json"))
