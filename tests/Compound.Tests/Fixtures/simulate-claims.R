# Writes notebooks/simulated-claims.csv. Run from the repository's root.
set.seed(2016)
days <- seq(as.Date("2016-01-01"), as.Date("2023-12-31"), by = "day")
years <- format(days, "%Y")
dates <- sort(do.call(c, lapply(split(days, years), function(year) sample(year, rnbinom(1, size = 40, mu = 75), replace = TRUE))))
n <- length(dates)
line <- sample(c("Property", "Motor", "Liability"), n, replace = TRUE, prob = c(0.5, 0.35, 0.15))
status <- ifelse(runif(n) < ifelse(dates >= as.Date("2023-01-01"), 0.3, 0.03), "Open", "Closed")
# Burr with shape1 = 1.2, shape2 = 1.6 and scale = 6000, by inversion: the tail index is 1.92.
paid <- 6000 * (runif(n)^(-1 / 1.2) - 1)^(1 / 1.6)
writeLines(
  c("Simulated claims export: these are not real claims", "Claim id,Date of loss,Line,Status,Paid",
    sprintf("C-%04d,%s,%s,%s,%.2f", seq_len(n), format(dates), line, status, paid)),
  "notebooks/simulated-claims.csv")
