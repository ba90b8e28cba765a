peer <- all_pairs
