# Data frames and phylogenies, as the columns that the library takes.

# Doubles or text. A column of lists, such as the geometry of a map, has no cells.
cells_of <- function(column) {
  if (is.list(column) && all(lengths(column) == 1) && !is.data.frame(column)) {
    column <- unlist(column, use.names = FALSE)
  }
  if (is.list(column) || NCOL(column) > 1) return(character(NROW(column)))
  if (is.numeric(column) && !inherits(column, "integer64")) return(as.double(column))
  enc2utf8(as.character(column))
}

columns_of <- function(frame) {
  columns <- lapply(as.list(frame), cells_of)
  names(columns) <- enc2utf8(names(frame))
  columns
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
  name <- c(phylo$tip.label, phylo$node.label)[seq_len(tips + phylo$Nnode)]
  is_tip <- seq_along(name) <= tips
  is_repeated <- duplicated(name) | (!is_tip & duplicated(name, fromLast = TRUE))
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
