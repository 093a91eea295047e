def strategyproof(f):
    """No student gains by reporting another list."""
    return not any(prefers(s, f(x)[s], f(market)[s]) for s in students for x in lies(market, [s]))


def holders(m, c):
    """The school's students, or None alone if it has none."""
    return [s for s in students if m[s] == c] or [None]


def school_strategyproof(f):
    """No school with one seat gains by reporting another list."""
    return not any(
        all(outranks(c, s, t) for t in holders(f(market), c)) for c in schools if capacity(c) == 1
        for x in lies(market, [c]) for s in holders(f(x), c)
    )
