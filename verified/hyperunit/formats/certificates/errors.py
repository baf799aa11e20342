"""How a reader or a checker gives up on a certificate."""


class RejectedError(Exception):
    """The certificate does not show what it should. Users get a result, and never this error."""
