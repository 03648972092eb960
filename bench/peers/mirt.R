# Fits mirt's two-parameter logistic model, once for each line "split dimensions" of standard input,
# and answers each with "seconds log-loss". The argument is a folder that peers.ts has written.
suppressMessages(library(mirt))
folder <- commandArgs(trailingOnly = TRUE)[1]

read_cells <- function(name) {
  path <- file.path(folder, name)
  triples <- matrix(readBin(path, "integer", file.size(path) / 4, size = 4), nrow = 3)
  list(places = t(triples[1:2, ]) + 1, yes = as.numeric(triples[3, ] > 0))
}

# mirt refuses empty rows, and columns with one answer only. Those get the column's smoothed rate.
chances_of <- function(answers, dimensions) {
  yeses <- colSums(answers, na.rm = TRUE)
  counts <- colSums(!is.na(answers))
  chances <- matrix((yeses + 1) / (counts + 2), nrow(answers), ncol(answers), byrow = TRUE)
  columns <- yeses > 0 & yeses < counts
  rows <- rowSums(!is.na(answers[, columns])) > 0
  model <- mirt(as.data.frame(answers[rows, columns]), dimensions, "2PL", verbose = FALSE)
  both <- probtrace(model, fscores(model, rotate = "none"))
  chances[rows, columns] <- both[, c(FALSE, TRUE)]
  pmin(pmax(chances, 1e-6), 1 - 1e-6)
}

input <- file("stdin", "r")
while (length(line <- readLines(input, 1)) > 0) {
  setting <- strsplit(line, " ")[[1]]
  training <- read_cells(paste0("training", setting[1]))
  held <- read_cells(paste0("held", setting[1]))
  shape <- apply(rbind(training$places, held$places), 2, max)
  answers <- matrix(NA, shape[1], shape[2])
  answers[training$places] <- training$yes

  seconds <- system.time(suppressWarnings(suppressMessages(
    chances <- chances_of(answers, as.integer(setting[2]))
  )))[["elapsed"]]
  given <- chances[held$places]
  cat(seconds, -mean(log(ifelse(held$yes > 0, given, 1 - given))), "\n")
  flush(stdout())
}
