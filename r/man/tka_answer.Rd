\name{tka_answer}
\alias{print.tka_answer}
\alias{as.data.frame.tka_answer}
\alias{plot.tka_answer}
\title{Show an Answer}
\description{An answer as a summary, a table or a plot.}
\usage{
\method{print}{tka_answer}(x, ...)
\method{as.data.frame}{tka_answer}(x, row.names = NULL, optional = FALSE, ...)
\method{plot}{tka_answer}(x, what = NULL, ...)
}
\arguments{
  \item{x}{From \code{\link{tka_solve}}.}
  \item{row.names, optional}{As for \code{\link{as.data.frame}}.}
  \item{what}{\code{"tree"} or \code{"curve"}. The default is the curve of profit against budget, if
    \code{frontier} or \code{budgets} gave one.}
  \item{...}{Passed on.}
}
\value{
  \code{as.data.frame} gives the input's rows with a logical column for each set, or with
  \code{budgets} a column for each budget. With \code{frontier} or \code{each}, it gives that table
  instead. The others return \code{x}, invisibly.
}
\examples{
# A made-up river. Each row is a barrier, with the habitat above it.
river <- data.frame(
  id = c("gate", "weir", "dam", "culvert"), parent = c(NA, "gate", "weir", "gate"),
  cost = c(60, 140, 210, 35), km = c(2.5, 4, 11.5, 3)
)
model <- tka_compile("import std; choose Removed costs cost earns km; require rooted(Removed);")
answer <- tka_solve(model, river, capacity = 250)
answer
as.data.frame(answer)
plot(answer)
plot(tka_solve(model, river, frontier = TRUE))
}
