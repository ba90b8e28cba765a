peer <- sign_permutations
