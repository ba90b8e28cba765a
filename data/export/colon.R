colon <- package_data("Colon", "plsgenomics")
genes <- unname(colon$X)
colnames(genes) <- paste0("g", seq_len(ncol(genes)))
data.frame(tissue = ifelse(colon$Y == 2, "tumour", "normal"), genes)
