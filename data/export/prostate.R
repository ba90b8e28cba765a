tissues <- unname(as.matrix(package_data("prostate.train", "SIS")))
genes <- tissues[, -ncol(tissues)]
colnames(genes) <- paste0("g", seq_len(ncol(genes)))
data.frame(tissue = ifelse(tissues[, ncol(tissues)] == 1, "normal", "tumour"), genes)
