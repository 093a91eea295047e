def next_in_line(m, s, c):
    """She wants the school, and nobody who outranks her there does."""
    return wants(m, s, c) and not any(wants(m, t, c) and outranks(c, t, s) for t in students)


def cutoff_nonwasteful(m):
    """No school can admit the next in its line (Aziz, Baychkov and Biro 2022). For strict priorities."""
    return not any(next_in_line(m, s, c) and feasible(move(m, s, c)) for c in schools for s in students)


def no_vacant_school(m):
    """No unplaced student can take a seat at an empty school (Cho et al. 2024)."""
    return not any(m[s] is None and load(m, c) == 0 and feasible(move(m, s, c)) for s in students for c in schools)
