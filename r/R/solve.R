tka_solve <- function(model, tree, capacity = NULL, ..., budgets = NULL, attributes = NULL) {
  source <- if (is_path(tree)) "file" else if (inherits(tree, "phylo")) "phylo" else "frame"
  solve_trees(model, tree, source, list(capacity = capacity, ...), budgets, attributes)[[1]]
}

tka_solve_all <- function(model, tree, capacity = NULL, ..., budgets = NULL, attributes = NULL) {
  if (is_path(tree)) {
    return(solve_trees(model, tree, "files", list(capacity = capacity, ...), budgets, attributes))
  }
  if (!is.list(tree) || is.data.frame(tree) || inherits(tree, "phylo")) {
    refuse("tree should be a path, a multiPhylo or a list of trees")
  }
  if (any(c("output", "draw") %in% names(list(...)))) {
    refuse("each tree of a list would overwrite the file of the last; use as.data.frame() or plot()")
  }
  # `[[` restores the labels that a multiPhylo may keep once for all its trees.
  answers <- lapply(seq_along(tree), function(at) {
    tka_solve(model, tree[[at]], capacity, ..., budgets = budgets, attributes = attributes)
  })
  structure(answers, names = names(tree))
}

solve_trees <- function(model, tree, source, options, budgets, attributes) {
  handle <- handle_of(model)
  frame <- switch(source, frame = as_frame(tree, "tree"), phylo = frame_of_phylo(tree))
  if (inherits(budgets, "integer64")) budgets <- as.double(spelled(budgets))
  listed <- if (is.numeric(budgets)) as.double(budgets) else double()
  if (!is.numeric(budgets)) options$budgets <- budgets
  if (is.numeric(budgets) && length(budgets) == 0) refuse("--budgets: there are none")
  progress <- options[["progress"]]
  options[["progress"]] <- NULL
  if (!is.null(progress) && !is.function(progress)) refuse("progress should be a function")
  joined <- NULL
  if (is_path(attributes)) {
    options$attributes <- attributes
  } else if (!is.null(attributes)) {
    joined <- attribute_columns(as_frame(attributes, "attributes"))
  }
  input <- if (is.null(frame)) path.expand(tree) else columns_of(frame)
  flags <- flags_of(options)
  solved <- native(.Call(C_solve, handle, input, source, joined, flags, listed, progress))
  warn_of(solved[[1]]$warnings)
  lapply(solved, new_answer, frame, model$sets)
}
