"""The package's own exceptions."""


class OutOfReachError(ValueError):
    """
    The question is sound, but its answer would take far too much time or memory.

    EXAMPLES::

        sage: from skewcodes import OutOfReachError, weight_distribution
        sage: try:
        ....:     weight_distribution(codes.random_linear_code(GF(4), 200, 100))
        ....: except OutOfReachError as error:
        ....:     print(error)
        the weight distribution of a [200, 100] code over GF(4) is past the limits: ...
    """

    # Tracebacks and pickles then show the public name.
    __module__ = "skewcodes"
