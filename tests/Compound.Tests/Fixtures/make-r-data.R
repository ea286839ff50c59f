# Writes the .rda and .rds fixtures from made-up data. Run in this folder.
claims <- data.frame(
  id = 1:4,
  date = as.Date(c("2020-01-31", "2020-02-29", NA, "1969-12-31")),
  line = factor(c("Motor", "Bâtiment", NA, "Motor")),
  note = c("a", NA, iconv("café", "UTF-8", "latin1"), "日本"),
  open = c(TRUE, FALSE, NA, TRUE),
  count = c(1L, NA, 3L, 0L),
  paid = c(20.7, 289203891, NA, 0.1),
  seen = as.POSIXct("2020-06-30 23:30:00", tz = "UTC") + 0:3
)
for (method in c("gzip", "bzip2", "xz")) save(claims, file = paste0("claims-", method, ".rda"), compress = method)
save(claims, file = "claims-plain.rda", compress = FALSE)
save(claims, file = "claims-version2.rda", version = 2)
save(claims, file = "claims-ascii.rda", ascii = TRUE, compress = FALSE)
saveRDS(claims, "claims.rds")

losses <- sort(c(3.5, 1.5, 2.5))
sequence <- 5:8
codes <- as.character(1:3)
cells <- matrix(c(1, 2, 10.5, 20.5), 2, dimnames = list(NULL, c("claims", "payment")))
tally <- table(c(0, 0, 0, 1, 1, 2))
double_it <- compiler::cmpfun(function(x, by = 2) if (x > 0) x * by else sapply(x, function(y) stats::median(y)))
place <- new.env()
place$self <- place
save(double_it, place, losses, sequence, codes, cells, tally, file = "workspace.rda", compress = FALSE)

paid <- data.frame(year = c(2019, 2019, 2020, 2021), line = c("a", "b", "a", "b"), paid = c(1.5, 2, 4, 8))
one_way <- addmargins(xtabs(paid ~ year, paid))
two_way <- addmargins(xtabs(paid ~ year + line, paid))
framed <- as.data.frame(one_way)
named_total <- c(Partial = 1.5, Theft = 2, Total = 90)
save(one_way, two_way, framed, named_total, file = "margins.rda")
