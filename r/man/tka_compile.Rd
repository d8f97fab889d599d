\name{tka_compile}
\alias{tka_compile}
\alias{tka_load}
\alias{tka_explain}
\alias{print.tka_model}
\title{Compile a Model}
\description{
  A model says which sets of vertices are allowed and what they are worth, in the language of
  \file{.tka} files. It is compiled once, and can then be solved on any tree.
}
\usage{
tka_compile(text, params = list(), import_folders = character(), max_states = NULL)
tka_load(file, params = list(), import_folders = character(), max_states = NULL)
tka_explain(model, form = c("text", "json", "dot"))
\method{print}{tka_model}(x, ...)
}
\arguments{
  \item{text}{The model, as one string or as lines.}
  \item{file}{The path of a \file{.tka} file.}
  \item{params}{Named numbers that override the model's params.}
  \item{import_folders}{Where else its imports may be.}
  \item{max_states}{The size of automaton at which to give up.}
  \item{model, x}{A compiled model.}
  \item{form}{A report for people, the same as JSON, or the automaton for Graphviz.}
  \item{...}{Not used.}
}
\details{
  A mistake is an error of class \code{tkac_error}, with its line and cause. A model that was saved,
  or sent to another process, compiles itself again when it is first used.
}
\value{
  An object of class \code{tka_model}. \code{tka_explain} gives a string on its automaton and on what
  a solve will cost.
}
\seealso{\code{\link{tka_solve}}}
\examples{
model <- tka_compile(
  c("import std;", "param most = 3;", "require rooted(X) and count(u: u in X) <= most;"),
  params = list(most = 2)
)
model
cat(tka_explain(model))
}
