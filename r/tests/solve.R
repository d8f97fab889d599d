library(tkac)

fails <- function(call, message) {
  found <- tryCatch({
    call
    "no error"
  }, tkac_error = conditionMessage)
  if (!grepl(message, found, fixed = TRUE)) stop("wanted ", message, ", got ", found)
}

rooted <- tka_compile("import std; require rooted(X);")
counted <- tka_compile("import std; choose X costs 1 earns 1; require rooted(X);")
river <- data.frame(
  id = c(1e5, 2, 3, 4), parent = c(NA, 1e5, 1e5, 3),
  weight = c(0.1, 0.4, 0.2, 0.2), profit = c(2L, 5L, 1L, 8L)
)

# A double is its shortest decimal, and ids keep their type.
answer <- tka_solve(rooted, river, capacity = 0.5)
stopifnot(
  answer$status == "optimal", answer$profit == 11, answer$weight == 0.5,
  identical(answer$chosen$X, c(1e5, 3, 4)),
  identical(as.data.frame(answer), cbind(river, X = c(TRUE, FALSE, TRUE, TRUE))),
  any(grepl("profit +11", capture.output(answer))),
  tka_solve(rooted, river, capacity = 0.5 - 2^-54)$profit == 3
)

# A factor is its labels, not its codes.
named <- transform(river,
  id = factor(c("z", "\u00e9", "b", "a")), parent = factor(c(NA, "z", "z", "b")), profit = factor(profit)
)
stopifnot(identical(tka_solve(rooted, named, 0.5)$chosen$X, named$id[-2]))
said <- tryCatch(tka_solve(rooted, transform(river, profit = NA)), tkac_warning = conditionMessage)
stopifnot(grepl("<frame>:1: column 'profit'", said))

# An empty cell of a list is missing, and a longer one is an error only where it is read.
listed <- river
listed$parent <- list(NULL, 1e5, 1e5, 3)
listed$shape <- list(1:2, 1:2, 1:2, 1:2)
stopifnot(tka_solve(rooted, listed, 0.5)$profit == 11)
fails(tka_solve(rooted, listed, column = c(profit = "shape")), "lists")

# An integer64 is read from its bits, as readRDS leaves it while bit64 is not loaded.
long <- function(ends) {
  bytes <- lapply(ends, function(end) if (is.na(end)) c(rep(0, 7), 128) else c(end, 0, 0, 0, 0, 0, 32, 0))
  structure(readBin(as.raw(unlist(bytes)), "double", length(ends), endian = "little"), class = "integer64")
}
wide <- c(list(id = long(c(4, 7, 5, 9)), parent = long(c(NA, 4, 4, 5))), river[3:4])
exact <- tka_solve(rooted, wide, 0.5)
stopifnot(identical(exact$chosen$X, long(c(4, 5, 9))), identical(as.data.frame(exact)$parent, wide$parent))
loose <- tka_solve(counted, list(id = long(c(7, 5)), parent = long(c(4, 4))), unknown_parents = "add")
stopifnot(identical(loose$chosen$X, long(c(7, 5, 4))))
wide$parent <- c(NA, 2^53 + 4, 2^53 + 4, 2^53 + 4)
fails(tka_solve(rooted, wide), "digit")

# Budgets in steps are what they print as, and row names may be the key of a join.
stepped <- tka_solve(rooted, river, budgets = seq(0, 1, 0.3))
stopifnot(identical(sapply(stepped$plans, `[[`, "capacity"), c(0, 0.3, 0.6, 0.9)), stepped$profit == 16)
figures <- data.frame(weight = c(2, 1), profit = c(7, 3), row.names = c("weir", "gate"))
stopifnot(tka_solve(rooted, list(id = c("gate", "weir"), parent = c(NA, "gate")), 1, attributes = figures)$profit == 3)

# Edges that are turned keep their ids.
turned <- suppressWarnings(tka_solve(counted, data.frame(id = c(1L, 1L, 4L), parent = c(2L, 3L, 3L)), root = 1))
stopifnot(identical(turned$chosen$X, c(2L, 3L, 4L, 1L)))

# Text that came from a UTF-8 file keeps its meaning in the C locale.
locale <- Sys.getlocale("LC_CTYPE")
Sys.setlocale("LC_CTYPE", "C")
locks <- transform(river, kind = rawToChar(as.raw(c(0xC3, 0xA9))))
stopifnot(tka_solve(tka_compile('label e = kind in {"\u00e9"}; require X subset e;'), locks)$profit == 16)
Sys.setlocale("LC_CTYPE", locale)

# Options, and parents that are added.
edges <- data.frame(to = 2:3, from = c(1L, 1L))
added <- tka_solve(counted, edges, column = c(id = "to", parent = "from"), unknown_parents = "add")
stopifnot(identical(added$chosen$X, c(2L, 3L, 1L)), identical(as.data.frame(added)$to, c(2L, 3L, 1L)))
stopifnot(identical(tka_solve(counted, list(p = "a/b"), 1, path = "p")$chosen$X, "a"))

board <- tka_solve(rooted, river, budgets = c(0.1, 0.5, 0.9))
curve <- tka_solve(rooted, river, frontier = TRUE)
stopifnot(
  sapply(board$plans, `[[`, "profit") == c(2, 11, 16), as.data.frame(board)$times_chosen == c(3, 1, 2, 2),
  identical(as.data.frame(curve)$profit, c(0, 2, 3, 11, 16)),
  identical(tka_solve(rooted, river, each = "subtree")$each, data.frame(id = river$id, profit = c(16, 5, 9, 8)))
)
pdf(NULL)
for (shown in list(answer, board, curve, added)) stopifnot(identical(plot(shown), shown))

never <- tka_solve(tka_compile("require forall u: u in X;"), river, capacity = 0.5)
stopifnot(never$status == "infeasible", is.na(never$profit), grepl("at least 0.9", never$reason))

fails(tka_compile("require nope(X);"), "model.tka:1:9")
fails(tka_compile("", params = list(k = 1)), "no param is named 'k'")
fails(tka_solve(rooted, river, capacity = NA), "--capacity")
fails(tka_solve(rooted, river, capacity = 1:2), "one value")
fails(tka_solve(rooted, river, 1, 2), "needs its name")
fails(tka_solve(rooted, transform(river, weight = -1)), "<frame>:1: column 'weight'")
fails(tka_solve(rooted, 7), "data frame")
fails(tka_solve(river, rooted), "tka_compile")

# A saved model outlives its handle and its file.
file <- tempfile(fileext = ".tka")
writeLines("import std; require rooted(X);", file)
saved <- serialize(tka_load(file), NULL)
unlink(file)
stopifnot(tka_solve(unserialize(saved), river, 0.5)$profit == 11)

stream <- data.frame(id = 1:3, parent = c(NA, 1, 1), weight = c(1, 2, 2), profit = c(1, 5, 3))
asked <- tka_solve(tka_compile("import std; require rooted(X);"), stream, 3, importance = TRUE, plans = 2)
short <- tka_solve(tka_compile("require sum(u in X: u.profit) >= 7;"), stream, 3)
stopifnot(
  identical(asked$importance$id, 1:2), identical(asked$importance$loss, c(6, 2)),
  identical(asked$plans[[2]]$chosen$X, c(1L, 3L)),
  identical(as.data.frame(asked)$times_chosen, c(2, 1, 1)),
  short$missed$left == 6, short$missed$alone
)

# The recursive DP takes exponential time on a path.
path <- data.frame(id = 1:200, parent = 0:199, weight = 1:200, profit = 1:200)
independent <- tka_compile("import std; require independent(X);")
stopifnot(tryCatch(interrupt = function(condition) TRUE, {
  system(paste("(sleep 1; kill -INT", Sys.getpid(), ")"), wait = FALSE)
  tka_solve(independent, path, 5000, method = "rec")
  FALSE
}))

standings <- list()
best <- tka_solve(independent, transform(path, weight = weight * 1001 + id %% 7), 5e6,
                  progress = function(standing) standings <<- c(standings, list(standing)))
last <- standings[[length(standings)]]
stopifnot(last$profit == best$profit, last$bound == best$profit, last$gap == 0)
stopifnot(grepl("enough", tryCatch(tka_solve(independent, path, 5000, progress = function(.) stop("enough")),
                                   error = conditionMessage)))

if (requireNamespace("ape", quietly = TRUE)) {
  birds <- ape::read.tree(text = "((ash_finch:1,dune:2)90:3,(cliff:2,reed:1)90:1);")
  diversity <- tka_compile("import std; choose X costs cost earns length; require rooted(X);")
  costs <- data.frame(name = c("ash finch", "dune", "cliff", "reed"), cost = c(4, 9, 5, 6))
  kept <- suppressWarnings(tka_solve(diversity, birds, 9, attributes = costs))
  quoted <- birds
  quoted$tip.label <- c("'ash finch'", "'dune'", "cliff", "reed")
  stopifnot(
    suppressWarnings(tka_solve(diversity, quoted, 9, attributes = costs))$weight == 9,
    identical(kept$chosen$X, c("#5", "#6", "ash_finch", "#7", "cliff")),
    identical(sort(subset(as.data.frame(kept), X)$node), c(1L, 3L, 5L, 6L, 7L)),
    length(tka_solve_all(counted, c(birds, birds), 2)) == 2
  )
}
