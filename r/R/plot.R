plot.tka_answer <- function(x, what = NULL, ...) {
  curve <- x$frontier
  if (length(x$plans) > 0 && !isFALSE(attr(x, "has_budgets"))) {
    field <- function(name) vapply(x$plans, `[[`, 0, name)
    curve <- data.frame(weight = field("capacity"), profit = field("profit"))
    curve <- curve[!is.na(curve$profit), ]
  }
  if (is.null(what)) what <- if (nrow(curve) > 0) "curve" else "tree"
  switch(match.arg(what, c("curve", "tree")), curve = plot_curve(curve, ...), tree = plot_tree(x, ...))
  invisible(x)
}

plot_curve <- function(curve, xlab = "budget", ylab = "profit", type = "s", ...) {
  if (nrow(curve) == 0) refuse("there is no curve: solve with frontier = TRUE or with budgets")
  graphics::plot(curve$weight, curve$profit, type = type, xlab = xlab, ylab = ylab, ...)
  if (nrow(curve) <= 100) graphics::points(curve$weight, curve$profit, pch = 16)
}

# Each vertex stands at its depth, in the middle of its leaves. It takes linear time at any depth.
tree_layout <- function(parents) {
  size <- length(parents)
  top <- size + 1
  parents[is.na(parents)] <- top
  children <- split(seq_len(size), factor(as.integer(parents), seq_len(top)))
  top_down <- c(top, integer(size))
  found <- 1
  for (at in seq_len(top)) {
    below <- children[[top_down[at]]]
    top_down[found + seq_along(below)] <- below
    found <- found + length(below)
  }
  leaves <- as.numeric(lengths(children) == 0)
  for (vertex in rev(top_down[-1])) leaves[parents[vertex]] <- leaves[parents[vertex]] + leaves[vertex]
  depth <- first <- numeric(top)
  for (vertex in top_down) {
    below <- children[[vertex]]
    depth[below] <- depth[vertex] + 1
    first[below] <- first[vertex] + cumsum(leaves[below]) - leaves[below]
  }
  list(x = depth[-top], y = -(first + leaves / 2)[-top])
}

plot_tree <- function(answer, xlab = "", ylab = "", ...) {
  ids <- attr(answer, "ids")
  parents <- attr(answer, "parents")
  at <- tree_layout(parents)
  graphics::plot(range(at$x) + c(-0.5, 0.5), range(at$y) + c(-0.5, 1),
    type = "n", axes = FALSE, xlab = xlab, ylab = ylab, ...
  )
  graphics::segments(at$x[parents], at$y[parents], at$x, at$y, col = "grey70")
  graphics::points(at, pch = 20, col = "grey70")
  if (length(ids) <= 60) graphics::text(at, labels = spelled(ids), pos = 3, cex = 0.7, xpd = TRUE)
  sets <- seq_along(answer$chosen)
  if (length(sets) == 0) return()
  colours <- rep_len(grDevices::palette.colors(8, "Okabe-Ito")[c(6, 7, 4, 2, 8, 3)], length(sets))
  shapes <- rep_len(c(16, 17, 15, 18), length(sets))
  for (set in sets) {
    members <- match(answer$chosen[[set]], ids)
    graphics::points(at$x[members], at$y[members], pch = shapes[set], col = colours[set], cex = 1.5)
  }
  graphics::legend("topleft", names(answer$chosen), pch = shapes, col = colours, bty = "n")
}
