def excess(m, c):
    """The school's students beyond its target."""
    return load(m, c) - target(c)


def excused(m, s, c, r):
    """The full region r holds c, and moving her there would come from outside it or even out nothing."""
    full = c in members(r) and load(m, r) == capacity(r)
    return full and (m[s] not in members(r) or excess(m, c) + 1 > excess(m, m[s]) - 1)


def target_stable(m):
    """Fair, and a move within a full region never evens out the excess over targets (Kamada and Kojima 2015)."""
    return fair(m) and all(any(excused(m, s, c, r) for r in regions) for s in students for c in schools if blocks(m, s, c))


def blocking(m, s):
    """She is in a blocking pair."""
    return any(blocks(m, s, c) for c in schools)


def relaxed_stable(m):
    """Only students whom a minimum needs may block (Krishnaa et al. 2020)."""
    unplaced = any(m[s] is None and blocking(m, s) for s in students)
    return not unplaced and all(sum(m[s] == c and blocking(m, s) for s in students) <= minimum(c) for c in schools)


def closed(m, c):
    """The school may close, and is empty."""
    return may_close(c) and load(m, c) == 0


def quorum_stable(m):
    """No pair blocks an open school, and too few want a closed one to open it (Biro et al. 2010)."""
    return all(
        sum(wants(m, s, c) for s in students) < max(1, minimum(c)) if closed(m, c) else not any(blocks(m, s, c) for s in students)
        for c in schools
    )
