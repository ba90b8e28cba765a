wide <- package_data("ncgsW", "LMMstar")
levels <- setNames(wide[paste0("cholest", 1:5)], paste0("m", c(0, 6, 12, 20, 24)))
changes <- setNames(levels[-1] - levels$m0, paste0("d", c(6, 12, 20, 24)))
visits <- rowSums(!is.na(levels))
monotone <- apply(is.na(levels), 1, function(gaps) !is.unsorted(gaps))
treated <- monotone & wide$group == "highdose"
flag <- function(holds) ifelse(holds, "yes", "no")
data.frame(group = wide$group, levels, changes, monotone = flag(monotone),
           threeStep = flag(treated & visits >= 3), twoStep = flag(treated & visits %in% c(3, 5)))
