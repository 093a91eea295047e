def wants(m, s, c):
    """She and the school list each other, and she prefers it to what she has."""
    return acceptable(s, c) and prefers(s, c, m[s])


def envies(m, s, t):
    """She wants t's school, and outranks t there."""
    return m[t] is not None and wants(m, s, m[t]) and outranks(m[t], s, t)


def blocks(m, s, c):
    """She wants the school, and it has a free seat or holds someone she outranks."""
    return wants(m, s, c) and (load(m, c) < capacity(c) or any(m[t] == c and outranks(c, s, t) for t in students))


def stable(m):
    """No pair blocks, with every quota but the schools' capacities ignored."""
    return not any(blocks(m, s, c) for s in students for c in schools)


def envy_free_up_to(m, k):
    """Nobody has justified envy toward more than k students (Cho et al. 2024)."""
    return all(sum(envies(m, s, t) for t in students) <= k for s in students)


def fair_within_types(m):
    """Nobody has justified envy toward a student of her own type (Ehlers et al. 2014)."""
    return not any(envies(m, s, t) and type_of(s) == type_of(t) for s in students for t in students)
