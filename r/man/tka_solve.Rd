\name{tka_solve}
\alias{tka_solve}
\alias{tka_solve_all}
\title{Find the Best Choice on a Tree}
\description{Finds the allowed choice that earns the most within a budget, exactly.}
\usage{
tka_solve(model, tree, capacity = NULL, ..., budgets = NULL, attributes = NULL)
tka_solve_all(model, tree, capacity = NULL, ..., budgets = NULL, attributes = NULL)
}
\arguments{
  \item{model}{From \code{\link{tka_compile}} or \code{\link{tka_load}}.}
  \item{tree}{A data frame with the columns \code{id}, \code{parent} and those that the model reads;
    a \code{phylo}; or the path of a tree file. For \code{tka_solve_all}, a \code{multiPhylo}, a list
    of trees or a file of several.}
  \item{capacity}{The budget, or \code{NULL} for none.}
  \item{...}{Options of the command \command{tkac solve}, such as \code{time_limit = 10},
    \code{frontier = TRUE}, \code{column = c(id = "Site")} or \code{draw = "plan.svg"}. Also
    \code{progress}: a function that is given a list of \code{profit}, \code{bound}, \code{gap} and
    \code{seconds} as the answer and its bound improve.}
  \item{budgets}{Rising budgets, in place of \code{capacity}, for an answer at each. They lose the noise
    that \code{seq} leaves in them.}
  \item{attributes}{A data frame or a path, joined to the tree by its column \code{id} or \code{name},
    its row names, or the column that \code{attributes_id} names.}
}
\details{
  A double means its shortest decimal, and a factor its labels. A number that is \code{NA} counts as
  0, with a warning of class \code{tkac_warning}.

  A \code{phylo} has the columns \code{name}, \code{length} and \code{node}, which is its number in
  \pkg{ape}. The id is the label, or where that is empty or repeated, \code{#} and the number.
}
\value{
  A list of class \code{tka_answer}, or from \code{tka_solve_all} a list of those. With
  \code{budgets}, it is about the largest, and with \code{plans} about the first.
  \item{status}{\code{"optimal"}, \code{"feasible"}, \code{"infeasible"} or \code{"unknown"}.}
  \item{profit, weight}{The totals, or \code{NA} with no answer.}
  \item{bound}{A profit that no allowed choice exceeds.}
  \item{objective}{The profit, with its sign turned back if the model minimises.}
  \item{chosen}{The ids in each set, as they were given.}
  \item{limits}{Both sides of each of the model's limits.}
  \item{capacity, least_capacity}{The budget, and if that is too small, the least that would do.}
  \item{limit}{\code{"time"} or \code{"memory"} if that cut the solve short.}
  \item{reason}{Why there is no answer, or why it was cut short.}
  \item{frontier, each}{The data frames that those options ask for.}
  \item{importance}{With \code{importance = TRUE}, a data frame with the \code{loss} for each
    \code{set} and \code{id}. That is \code{NA} where no answer is left, or where it is not
    \code{proved}; \code{at_least} and \code{at_most} then say what is known.}
  \item{missed}{When infeasible, the limits that cannot be met, each as near as it can come.}
  \item{plans}{With \code{budgets} or \code{plans}, a list of the fields above for each.}
  \item{stats}{The method, and its work.}
}
\seealso{\code{\link{plot.tka_answer}}}
\examples{
# A made-up river. Each row is a barrier, with the habitat above it.
river <- data.frame(
  id = c("gate", "weir", "dam", "culvert"), parent = c(NA, "gate", "weir", "gate"),
  cost = c(60, 140, 210, 35), km = c(2.5, 4, 11.5, 3)
)
model <- tka_compile("import std; choose Removed costs cost earns km; require rooted(Removed);")
answer <- tka_solve(model, river, capacity = 250)
answer$chosen$Removed

if (requireNamespace("ape", quietly = TRUE)) {
  birds <- ape::read.tree(text = "((ash:1,dune:2):3,cliff:2);")
  diversity <- tka_compile("import std; choose X costs cost earns length; require rooted(X);")
  costs <- data.frame(name = c("ash", "dune", "cliff"), cost = c(4, 9, 5))
  suppressWarnings(tka_solve(diversity, birds, capacity = 9, attributes = costs))
}
}
