# An answer is plain data, so it can be saved and sent to other processes.

# The ids in the type that they were given in, where that can hold those of added vertices too.
ids_of <- function(vertices, frame, id_column) {
  if (is.na(id_column)) return(vertices$id)
  ids <- pick(frame[[id_column]], vertices$row)
  others <- is.na(vertices$id_column) | vertices$id_column != id_column | is.na(vertices$row)
  if (!any(others)) return(ids)
  texts <- vertices$id[others]
  if (inherits(ids, "integer64")) {
    return(structure(replace(unclass(ids), others, .Call(C_read_integer64, texts)), class = "integer64"))
  }
  if (is.factor(ids)) levels(ids) <- union(levels(ids), texts)
  columns <- unique(vertices$id_column[others])
  is_plain <- function(column) is.numeric(column) && !is.object(column)
  if (anyNA(columns) || !is.numeric(ids) || !all(vapply(frame[columns], is_plain, TRUE))) {
    return(replace(ids, others, texts))
  }
  for (column in columns) {
    there <- others & vertices$id_column == column
    ids[there] <- frame[[column]][vertices$id_row[there]]
  }
  ids
}

importance_frame <- function(losses, ids, sets) {
  proved <- losses$proved == 1
  plain_frame(list(
    set = sets[losses$set], id = pick(ids, losses$id), loss = replace(losses$at_most, !proved, NA),
    proved = proved, at_least = losses$at_least, at_most = losses$at_most
  ))
}

with_ids <- function(report, ids, sets) {
  report$chosen <- lapply(report$chosen, function(members) pick(ids, members))
  names(report$chosen) <- sets[seq_along(report$chosen)]
  report$limits <- plain_frame(report$limits)
  report$missed[c("alone", "proved")] <- lapply(report$missed[c("alone", "proved")], as.logical)
  report$missed <- plain_frame(report$missed)
  report$importance <- importance_frame(report$importance, ids, sets)
  report$frontier <- plain_frame(report$frontier)
  report$each <- plain_frame(list(id = pick(ids, seq_along(report$each)), profit = report$each))
  report
}

input_table <- function(solved, frame, ids) {
  vertices <- solved$vertices
  if (!solved$keeps_cells) {
    table <- plain_frame(solved$table)
    table[intersect(names(frame)[solved$id_column], names(table))] <- list(ids)
    return(table)
  }
  table <- frame[vertices$row, , drop = FALSE]
  for (column in which(vapply(frame, inherits, TRUE, "integer64"))) {
    table[[column]] <- pick(frame[[column]], vertices$row)
  }
  if (anyNA(vertices$row)) {
    row.names(table) <- NULL
    if (!is.na(solved$id_column)) table[[solved$id_column]] <- ids
  }
  for (header in names(solved$table)) table[[header]] <- solved$table[[header]]
  table
}

new_answer <- function(solved, frame, sets) {
  ids <- ids_of(solved$vertices, frame, solved$id_column)
  answer <- with_ids(solved$report, ids, sets)
  answer$plans <- lapply(solved$plans, with_ids, ids, sets)
  answer$reason <- solved$reason
  structure(answer,
    class = "tka_answer", summary = solved$summary, ids = ids, parents = solved$vertices$parent,
    has_budgets = solved$has_budgets,
    table = if (solved$table_of == "input") input_table(solved, frame, ids) else answer[[solved$table_of]]
  )
}

print.tka_answer <- function(x, ...) {
  cat(attr(x, "summary"))
  if (!is.na(x$reason)) cat("\n", x$reason, "\n", sep = "")
  invisible(x)
}

as.data.frame.tka_answer <- function(x, row.names = NULL, optional = FALSE, ...) {
  as.data.frame(attr(x, "table"), row.names = row.names, optional = optional, ...)
}
