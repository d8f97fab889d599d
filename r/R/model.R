tka_compile <- function(text, params = list(), import_folders = character(), max_states = NULL) {
  if (!is.character(text) || anyNA(text)) refuse("text should be the lines of a .tka file")
  new_model(paste(as_utf8(text), collapse = "\n"), "model.tka", params, import_folders, max_states)
}

tka_load <- function(file, params = list(), import_folders = character(), max_states = NULL) {
  if (!is_path(file)) refuse("file should be one path")
  new_model(NULL, path.expand(file), params, import_folders, max_states)
}

is_path <- function(value) is.character(value) && length(value) == 1 && !is.na(value)

# A model is an environment, so that it can replace a handle that has died.
new_model <- function(text, file, params, import_folders, max_states) {
  model <- list2env(parent = emptyenv(), list(
    text = text, file = file, params = assignments(params, "params"),
    import_folders = path.expand(import_folders), max_states = max_states
  ))
  warn_of(compile_into(model))
  structure(model, class = "tka_model")
}

compile_into <- function(model) {
  compiled <- native(.Call(
    C_compile, model$text, model$file, model$params, model$import_folders, model$max_states
  ))
  model$handle <- compiled$handle
  model$sets <- compiled$sets
  # A saved model must not change with its file, or with the working directory.
  model$text <- compiled$text
  model$file <- file.path(normalizePath(dirname(model$file), mustWork = FALSE), basename(model$file))
  model$import_folders <- normalizePath(model$import_folders, mustWork = FALSE)
  compiled$warnings
}

handle_of <- function(model) {
  if (!inherits(model, "tka_model")) refuse("model should come from tka_compile() or tka_load()")
  if (!.Call(C_is_alive, model$handle)) compile_into(model)
  model$handle
}

tka_explain <- function(model, form = c("text", "json", "dot")) {
  number <- match(match.arg(form), c("text", "json", "dot")) - 1L
  native(.Call(C_explain, handle_of(model), number))
}

print.tka_model <- function(x, ...) {
  cat("<tka_model ", basename(x$file), ": chooses ", paste(x$sets, collapse = ", "), ">\n", sep = "")
  invisible(x)
}
