tumours <- package_data("SRBCT", "plsgenomics")
genes <- unname(tumours$X)
colnames(genes) <- paste0("g", seq_len(ncol(genes)))
data.frame(tumour = c("EWS", "BL", "NB", "RMS")[tumours$Y], genes)
