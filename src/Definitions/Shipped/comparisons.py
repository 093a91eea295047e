def dominates(f, g):
    """Every student likes this mechanism's outcome at least as much as g's."""
    return as_good(f(market), g(market))


def equals(f, g):
    """The two mechanisms give the same matching."""
    return f(market) == g(market)
