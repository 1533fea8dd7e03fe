# Times spatstat's envelope for one test, and prints the seconds it took and the
# observed K at the last radius.
#
#   Rscript spatstat.R POINTS.csv TEST SIMULATIONS R_MAX STEP WIDTH HEIGHT
#
# POINTS.csv has the columns x, y (km from the box's corner) and class (0 or 1).
suppressMessages(library(spatstat))

args <- commandArgs(trailingOnly = TRUE)
number <- as.numeric(args[3:7])
events <- read.csv(args[1])
pattern <- ppp(events$x, events$y, c(0, number[4]), c(0, number[5]),
               marks = factor(events$class), check = FALSE)
r <- seq(0, number[2], by = number[3])
run <- function(points, statistic, ...) {
  envelope(points, statistic, nsim = number[1], r = r, correction = "isotropic", verbose = FALSE, ...)
}

set.seed(1)
seconds <- system.time(result <- switch(args[2],
  randomness = run(unmark(pattern), Kest, fix.n = TRUE, nlarge = Inf),
  independence = run(pattern, Kcross, i = "0", j = "1",
                     simulate = expression(rshift(pattern, which = "1"))),
  labelling = run(pattern, Kcross, i = "0", j = "1", simulate = expression(rlabel(pattern)))
))[["elapsed"]]
cat(seconds, tail(result$obs, 1), "\n")
