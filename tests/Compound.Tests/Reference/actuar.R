# Writes actuar.json: the severities as R's actuar computes them. Run from this folder with Rscript.
suppressMessages(library(actuar))
laws <- list(
  list("exponential", "exp", c(rate = 0.3)), list("gamma", "gamma", c(shape = 2.5, rate = 0.7)),
  list("lognormal", "lnorm", c(mu = 0.4, sigma = 1.1)), list("weibull", "weibull", c(shape = 0.8, scale = 3)),
  list("inverse-gamma", "invgamma", c(shape = 3.2, scale = 5)), list("inverse-gamma", "invgamma", c(shape = 0.7, scale = 5)),
  list("inverse-weibull", "invweibull", c(shape = 2.6, scale = 2)), list("inverse-exponential", "invexp", c(scale = 2)),
  list("pareto", "pareto", c(shape = 3.5, scale = 6)), list("pareto", "pareto", c(shape = 0.6, scale = 6)),
  list("burr", "burr", c(shape1 = 1.7, shape2 = 2.3, scale = 4)), list("inverse-burr", "invburr", c(shape1 = 0.6, shape2 = 3.4, scale = 4)),
  list("loglogistic", "llogis", c(shape = 2.7, scale = 3)), list("paralogistic", "paralogis", c(shape = 1.9, scale = 3)),
  list("inverse-paralogistic", "invparalogis", c(shape = 2.4, scale = 3)), list("inverse-pareto", "invpareto", c(shape = 1.8, scale = 2)),
  list("generalized-pareto", "genpareto", c(shape1 = 3.3, shape2 = 1.6, scale = 5)), list("inverse-gaussian", "invgauss", c(mu = 3, lambda = 2)))
renamed <- list(lnorm = c("meanlog", "sdlog"), invgauss = c("mean", "shape"))
number <- function(x) if (is.infinite(x)) '"Infinity"' else sprintf("%.15g", x)
rows <- sapply(laws, function(law) {
  values <- as.list(law[[3]])
  if (!is.null(renamed[[law[[2]]]])) names(values) <- renamed[[law[[2]]]]
  f <- function(prefix, x, ...) do.call(paste0(prefix, law[[2]]), c(list(x), values, list(...)))
  # Where actuar's own limited mean is infinite, or rests on a loose quadrature, its survival function is integrated instead.
  lev <- function(x) if (law[[2]] %in% c("invpareto", "invexp") || !is.finite(f("lev", x, order = 1)))
    integrate(function(t) f("p", t, lower.tail = FALSE), 0, x, rel.tol = 1e-12)$value else f("lev", x, order = 1)
  at <- sapply(c(0.3, 2, 25), function(x) sprintf('{"x": %g, "pdf": %s, "cdf": %s, "sf": %s, "lev": %s}',
    x, number(f("d", x)), number(f("p", x)), number(f("p", x, lower.tail = FALSE)), number(lev(x))))
  levels <- sapply(c(0.1, 0.995), function(q) sprintf('{"level": %g, "var": %s}', q, number(f("q", q))))
  sprintf('{"model": "%s(%s)", "mean": %s,\n "at": [%s],\n "levels": [%s]}', law[[1]], paste0(names(law[[3]]), "=", law[[3]], collapse = ", "),
    number(f("m", 1)), paste(at, collapse = ",\n  "), paste(levels, collapse = ", "))
})
writeLines(c("[", paste(rows, collapse = ",\n"), "]"), "actuar.json")
