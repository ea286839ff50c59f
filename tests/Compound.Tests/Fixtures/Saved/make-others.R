# Writes R objects of made-up claims, and the numbers 1 to 300 compressed in each way. Run in this folder; needs haven and zstd.
Sys.setenv(TZ = "Europe/Berlin")
tally <- c(table(c(0, 0, 0, 1, 1, 2)))
tally_matrix <- as.matrix(table(c(0, 0, 0, 1, 1, 2)))
by_line <- tapply(c(1.5, 2, 4), c("Fire", "Motor", "Motor"), sum)
by_id <- c(`101` = 1.5, `102` = 2.5)
spss <- data.frame(
  paid = haven::labelled_spss(c(120.5, 999999, 910), c(Unknown = 999999), na_values = 999999),
  count = haven::labelled_spss(c(-9, 2, -1), na_range = c(-Inf, -1)),
  line = haven::labelled_spss(c("Fire", "Motor", "X"), na_values = "X")
)
undeclared <- data.frame(paid = haven::labelled(c(120.5, 999999), c(Unknown = 999999)))
clock <- data.frame(date = 1:3, paid = 1:3)
clock$date <- strptime(c("2020-01-01 00:30:15", NA, "2020-07-31 23:00:00"), "%F %T")
clock$date$mday[3] <- 32L
days <- c("2020-01-01", "2020-07-01", NA)
midnights <- function(zone) data.frame(date = .POSIXct(as.numeric(as.POSIXct(days, tz = zone)), tz = ""))
berlin <- midnights("Europe/Berlin")
auckland <- midnights("Pacific/Auckland")
denver <- midnights("America/Denver")
kolkata <- midnights("Asia/Kolkata")
moments <- data.frame(date = as.POSIXct("2020-01-01 00:31:07"))
save(tally, tally_matrix, by_line, by_id, spss, undeclared, clock, berlin, auckland, denver, kolkata, moments, file = "objects.rda")

for (packer in c("gzip", "bzip2", "xz", "zstd")) system(sprintf("seq 300 | %s -1 > numbers.%s", packer, packer))
