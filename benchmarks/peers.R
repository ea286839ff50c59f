# R's side of compare.py: one JSON line for each job, with the median of three runs.
suppressMessages({ library(fitdistrplus); library(actuar) })
folder <- commandArgs(TRUE)[1]
report <- function(name, job, runs = 3) {
  seconds <- median(replicate(runs, system.time(answer <<- job())[["elapsed"]]))
  cat(sprintf('{"name": "%s", "seconds": %g, "answer": %.15g}\n', name, seconds, answer))
}
laws <- c(weibull = "weibull", gamma = "gamma", "inverse-gamma" = "invgamma", lognormal = "lnorm")
for (size in c("soa", "soa10")) {
  x <- readBin(file.path(folder, paste0(size, ".f64")), "double", 1e7)
  for (family in names(laws)) report(paste(family, size), function() suppressWarnings(fitdist(x, laws[[family]]))$loglik)
}
report("total", runs = 1, function() {
  claim <- discretize(plnorm(x, 0, 2), from = 0, to = 16384, step = 0.25, method = "unbiased", lev = levlnorm(x, 0, 2))
  total <- suppressWarnings(aggregateDist("recursive", model.freq = "poisson", model.sev = claim, lambda = 100, x.scale = 0.25, maxit = 65535))
  quantile(total, 0.999)
})
