# Rewrites the data sets that come from R packages: Rscript data/export.R [NAME ...]
# Each has a recipe in data/export/NAME.R, whose last value is the data frame to write.

# A data set of a package: from the installed package, or else from its source tarball, which needs no compiling.
# A package that has left CRAN needs the version to take from CRAN's archive.
package_data <- function(name, package, archived = NULL) {
  found <- new.env()
  if (nzchar(system.file(package = package))) {
    data(list = name, package = package, envir = found)
  } else {
    folder <- file.path(tempdir(), package)
    if (!dir.exists(folder)) untar(source_tarball(package, archived), exdir = tempdir())
    home <- setwd(folder)
    on.exit(setwd(home))
    data(list = name, package = character(), envir = found)
  }
  if (exists(name, found, inherits = FALSE)) get(name, found) else as.list(found)
}

source_tarball <- function(package, archived) {
  if (is.null(archived)) return(download.packages(package, tempdir(), type = "source")[1, 2])
  file <- paste0(package, "_", archived, ".tar.gz")
  download.file(paste(contrib.url(getOption("repos")[1], "source"), "Archive", package, file, sep = "/"), file.path(tempdir(), file))
  file.path(tempdir(), file)
}

names <- commandArgs(trailingOnly = TRUE)
if (length(names) == 0) names <- sub("\\.R$", "", list.files("data/export"))

for (name in names) {
  table <- source(file.path("data/export", paste0(name, ".R")), local = new.env())$value
  file <- file.path("data", jsonlite::read_json(file.path("data", paste0(name, ".json")))$file)
  text <- c(names(table), unlist(lapply(Filter(Negate(is.numeric), table), as.character)))
  connection <- if (endsWith(file, ".gz")) gzfile(file, "wb", compression = 9) else file(file, "wb")
  write.csv(table, connection, row.names = FALSE, na = "", quote = any(grepl("[\",\n]", text)))
  close(connection)
  message(file, ": ", nrow(table), " rows, ", ncol(table), " columns")
}
