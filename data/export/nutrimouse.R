mice <- package_data("nutrimouse", "whitening")
data.frame(genotype = mice$genotype, diet = mice$diet, mice$gene, check.names = FALSE)
