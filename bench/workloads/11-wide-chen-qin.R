peer <- chen_qin
