study <- package_data("ALL", "ALL")
patients <- Biobase::pData(study)
kept <- patients$mol.biol %in% c("NEG", "BCR/ABL")
genes <- round(unname(t(Biobase::exprs(study))), 3)
colnames(genes) <- paste0("g", seq_len(ncol(genes)))
data.frame(biology = as.character(patients$mol.biol), cell = substr(patients$BT, 1, 1), genes)[kept, ]
