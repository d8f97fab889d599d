# A program written against the package tkac 1.1. Run it in this folder.
library(tkac)

model <- tka_load("fish.tka", params = list(dams = 1), import_folders = character(), max_states = 100)
answer <- tka_solve(model, read.csv("barriers.csv"), capacity = 550, time_limit = 3600)
stored <- readRDS("answer.rds")
fields <- setdiff(names(stored), "stats")
stopifnot(
  identical(answer[fields], stored[fields]),
  identical(as.data.frame(answer), as.data.frame(stored)),
  length(capture.output(stored)) > 0,
  tka_solve(readRDS("model.rds"), "barriers.csv", 550)$profit == 1,
  length(tka_solve_all(model, "plan.xlsx", budgets = c(0, 100))[[1]]$plans) == 2,
  nzchar(tka_explain(model, "json")),
  inherits(tryCatch(tka_compile("?"), error = identity), "tkac_error")
)
