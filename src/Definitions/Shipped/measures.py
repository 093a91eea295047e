def blocking_pairs(m):
    """How many pairs block."""
    return sum(blocks(m, s, c) for s in students for c in schools)


def envy_pairs(m):
    """How many ordered pairs of students have justified envy."""
    return sum(envies(m, s, t) for s in students for t in students)


def imbalance(m):
    """The fullest school's students less the emptiest's."""
    return max(load(m, c) for c in schools) - min(load(m, c) for c in schools)


def rank_or_worse(m, k):
    """How many students have their k-th choice or worse, the unplaced among them."""
    return sum(m[s] is None or rank(s, m[s]) >= k for s in students)
