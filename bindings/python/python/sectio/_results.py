class Results:
    """Only for its stub, which tells editors and type checkers each result's name."""

    __slots__ = ()
