"""What tkac raises. The messages are the command's."""


class Error(Exception):
    """The base of all that tkac raises on purpose."""


class InputError(Error):
    """The model, the tree or an option is wrong."""


class LimitError(Error):
    """The input is sound, but handling it would pass a limit."""


class InputWarning(UserWarning):
    """Something in the model or the tree is doubtful, such as a missing number."""
