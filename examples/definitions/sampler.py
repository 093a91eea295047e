# One definition of each kind.


def votes(a, b):
    return sum(prefers(s, a[s], b[s]) for s in students)


def popular(m):
    """No feasible matching wins a vote of the students against it."""
    return not any(votes(other, m) > votes(m, other) for other in matchings)


def squared_ranks(m):
    """The sum of the squares of the students' ranks."""
    return sum(rank(s, m[s]) * rank(s, m[s]) for s in students)


def pair_strategyproof(f):
    """No two students can lie so that one gains and neither loses."""
    return not any(
        any(prefers(s, f(x)[s], f(market)[s]) for s in pair) and not any(prefers(s, f(market)[s], f(x)[s]) for s in pair)
        for pair in combinations(students, 2)
        for x in lies(market, pair)
    )


def unique_stable_matching():
    """Exactly one matching is stable."""
    return sum(stable(m) for m in matchings) == 1
