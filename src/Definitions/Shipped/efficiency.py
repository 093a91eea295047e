def as_good(a, b):
    """Every student likes matching a at least as much as b."""
    return not any(prefers(s, b[s], a[s]) for s in students)


def improves(a, b):
    """Matching a is a Pareto improvement on b."""
    return as_good(a, b) and not as_good(b, a)


def constrained_efficient(m):
    """No stable matching is a Pareto improvement (Erdil and Ergin 2008)."""
    return not any(improves(other, m) for other in matchings if stable(other))


def best_fair(m):
    """Fair, and as good for every student as any fair matching (Kamada and Kojima 2024)."""
    return fair(m) and all(as_good(m, other) for other in matchings if fair(other))
