# Data frames and phylogenies, as the columns that the library takes.

# In the C locale, enc2utf8 would spell out the bytes of text that already is UTF-8.
as_utf8 <- function(text) {
  if (!l10n_info()[["UTF-8"]] && length(text) > 0) {
    Encoding(text) <- ifelse(Encoding(text) == "unknown" & validUTF8(text), "UTF-8", Encoding(text))
  }
  enc2utf8(text)
}

text_of_cell <- function(cell) {
  if (length(cell) == 0) return("")
  if (length(cell) > 1 || is.list(cell)) return("[...]")
  if (is.raw(cell) || inherits(cell, "integer64")) return(as.vector(cells_of(cell)))
  if (!is.atomic(cell)) return("[...]")
  if (is.na(cell)) "" else spelled(cell)
}

with_kind <- function(cells, kind) structure(cells, kind = kind)

# Doubles, or text with the kind that it had. What is not one value, such as the geometry of a map, is
# an error only if it is read. An integer64 is read from its bits, whether or not bit64 is loaded.
cells_of <- function(column) {
  if (is.data.frame(column) || NCOL(column) > 1) return(with_kind(rep("[...]", NROW(column)), "nested"))
  if (is.list(column) && !inherits(column, "POSIXlt")) {
    cells <- vapply(column, text_of_cell, "")
    return(with_kind(cells, if (any(cells == "[...]")) "nested" else "unstated"))
  }
  if (inherits(column, "integer64")) return(with_kind(.Call(C_spell_integer64, column), "exact"))
  if (is.numeric(column)) return(as.double(column))
  kind <- if (is.logical(column)) "flag" else if (inherits(column, c("Date", "POSIXt"))) "date" else "text"
  with_kind(as_utf8(as.character(column)), kind)
}

columns_of <- function(frame) {
  columns <- lapply(as.list(frame), cells_of)
  names(columns) <- as_utf8(names(frame))
  columns
}

# Row names that were given, as ape's users give species, may be the key.
attribute_columns <- function(frame) {
  columns <- columns_of(frame)
  row_names <- attr(frame, "row.names")
  if (!is.character(row_names)) return(columns)
  structure(c(columns, list(row.names = cells_of(row_names))), index = length(columns) + 1L)
}

# `[` drops the class of an integer64 while bit64 is not loaded, and gives it a wrong NA.
pick <- function(column, rows) {
  if (!inherits(column, "integer64")) return(column[rows])
  structure(replace(unclass(column)[rows], is.na(rows), -0), class = "integer64")
}

as_frame <- function(table, what) {
  if (is.data.frame(table)) return(table)
  if (!is.list(table) || is.null(names(table)) || is.object(table)) {
    refuse(what, " should be a data frame", if (what == "tree") ", a phylo", " or a path")
  }
  if (length(unique(lengths(table))) > 1) refuse("the columns of ", what, " differ in length")
  plain_frame(table)
}

plain_frame <- function(columns) {
  rows <- if (length(columns) > 0) length(columns[[1]]) else 0L
  structure(columns, class = "data.frame", row.names = .set_row_names(rows))
}

# The root comes first, and then the end of each edge. A label that is empty or repeated, as support
# values are, cannot be an id, so such a vertex is called by ape's number; tips get first pick.
frame_of_phylo <- function(phylo) {
  tips <- length(phylo$tip.label)
  name <- c(as.character(phylo$tip.label), as.character(phylo$node.label))[seq_len(tips + phylo$Nnode)]
  is_tip <- seq_along(name) <= tips
  is_repeated <- duplicated(name) | (!is_tip & duplicated(name, fromLast = TRUE))
  twins <- name[is_tip & is_repeated]
  if (length(twins) > 0) {
    warn_of(paste0("<phylo>: several tips are called '", twins[1], "'; only the first has that id"))
  }
  id <- ifelse(is.na(name) | !nzchar(name) | is_repeated, paste0("#", seq_along(name)), name)
  node <- c(setdiff(phylo$edge[, 1], phylo$edge[, 2]), phylo$edge[, 2])
  roots <- rep(NA, length(node) - nrow(phylo$edge))
  frame <- data.frame(id = id[node], parent = id[c(roots, phylo$edge[, 1])], name = name[node])
  if (!is.null(phylo$edge.length)) {
    frame$length <- c(if (is.null(phylo$root.edge)) roots else phylo$root.edge, phylo$edge.length)
  }
  frame$node <- node
  frame
}
