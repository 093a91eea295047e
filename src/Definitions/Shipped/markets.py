def has_feasible_matching():
    """Some matching meets the quotas."""
    return len(matchings) > 0


def one_to_one():
    """Every school has one seat."""
    return all(capacity(c) == 1 for c in schools)


def acyclic():
    """The priorities have no cycle (Ergin 2002), in the form for schools of one seat."""
    return not any(
        outranks(a, i, j) and outranks(a, j, k) and outranks(b, k, i)
        for a, b in permutations(schools, 2) for i, j, k in permutations(students, 3)
    )


def rural_hospitals():
    """All stable matchings place the same students, and an unfilled school gets the same ones (Roth 1986)."""
    found = [m for m in matchings if stable(m)]
    return all(
        all((a[s] is None) == (b[s] is None) for s in students)
        and all(same_students(a, b, c) for c in schools if load(a, c) < capacity(c))
        for a in found for b in found
    )
