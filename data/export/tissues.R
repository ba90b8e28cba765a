genes <- package_data("tissue_gene_expression", "dslabs")
kept <- genes$y %in% c("colon", "kidney", "liver") & !duplicated(genes$x)
data.frame(tissue = as.character(genes$y[kept]), round(genes$x[kept, ], 3), check.names = FALSE)
