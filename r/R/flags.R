# Arguments become the command's flags, so that both have one meaning and one set of messages.

spelled <- function(value) {
  if (inherits(value, "integer64")) {
    paste(.Call(C_spell_integer64, value))
  } else if (is.numeric(value) && !is.object(value) && all(is.finite(value))) {
    .Call(C_spell, as.double(value))
  } else {
    paste(as_utf8(as.character(value)))
  }
}

# NAME=VALUE for each element of a named list or vector.
assignments <- function(values, what) {
  if (length(values) == 0) return(character())
  if (is.null(names(values)) || !all(nzchar(names(values))) || any(lengths(values) != 1)) {
    refuse(what, " should be single values with names")
  }
  paste0(as_utf8(names(values)), "=", vapply(as.list(values), spelled, ""))
}

flag_of <- function(name, value) {
  flag <- paste0("--", chartr("_.", "--", name))
  if (is.null(value)) return(character())
  is_switch <- flag %in% c("--exact-weight", "--frontier", "--importance", "--no-header", "--value-only")
  if (is_switch && (isTRUE(value) || isFALSE(value))) return(flag[value])
  texts <- switch(name,
    column = if (is.null(names(value))) spelled(value) else assignments(value, "column"),
    levels = paste(spelled(value), collapse = ","),
    children = spelled(value),
    attributes = , draw = , output = path.expand(value),
    spelled(value)
  )
  if (length(texts) != 1 && !name %in% c("column", "children")) {
    refuse(name, " should be one value, not ", length(texts))
  }
  # An empty value would make the flag take the next word.
  unlist(lapply(texts, function(text) if (nzchar(text)) paste0(flag, "=", text) else c(flag, "")))
}

flags_of <- function(options) {
  if (!all(nzchar(names(options)))) refuse("each option needs its name, as in time_limit = 10")
  as.character(unlist(Map(flag_of, names(options), options)))
}
