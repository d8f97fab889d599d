refuse <- function(...) {
  stop(errorCondition(paste0(...), class = "tkac_error"))
}

# Gives the library's errors their class, and drops the call, which would mean nothing to a user.
native <- function(value) {
  tryCatch(value, error = function(error) refuse(conditionMessage(error)))
}

warn_of <- function(messages) {
  for (message in messages) warning(warningCondition(message, class = "tkac_warning"))
}
