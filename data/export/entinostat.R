lines <- package_data("ctrp2", "hierBipartite")
response <- lines$Y[, "entinostat"]
expressed <- lines$X[, colMeans(lines$X == 0) < 0.1]
genes <- expressed[, order(-abs(cor(expressed, response)))[1:100]]
rows_of <- function(sites) unlist(lapply(sites, function(site) lines$groups[grep(site, names(lines$groups))]))
lung <- rows_of("lung_NSC")
digestive <- rows_of(c("colorectal", "stomach", "pancreas", "esophagus"))
rows <- c(lung, digestive)
group <- rep(c("lung", "digestive"), c(length(lung), length(digestive)))
data.frame(cell_line = rownames(genes)[rows], group, entinostat = response[rows], signif(genes[rows, ], 6))
