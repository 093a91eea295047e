def groups():
    """Every nonempty set of students."""
    return [group for size in range(1, len(students) + 1) for group in combinations(students, size)]


def weakly_group_strategyproof(f):
    """No joint lie makes every liar better off (Dubins and Freedman 1981)."""
    return not any(all(prefers(s, f(x)[s], f(market)[s]) for s in group) for group in groups() for x in lies(market, group))


def non_bossy(f):
    """A student whose lie leaves her own school the same changes nobody's."""
    return all(f(x) == f(market) for s in students for x in lies(market, [s]) if f(x)[s] == f(market)[s])


def same_students(a, b, c):
    """The school has the same students in both matchings."""
    return all((a[s] == c) == (b[s] == c) for s in students)


def school_non_bossy(f):
    """A school whose lie leaves its own students the same changes nothing (Kojima 2010)."""
    return all(f(x) == f(market) for c in schools for x in lies(market, [c]) if same_students(f(x), f(market), c))


def respects_improvements(f):
    """A rise in priority never hurts a student (Balinski and Sonmez 1999)."""
    return not any(prefers(s, f(market)[s], f(x)[s]) for s in students for x in promotions(market, s))
