# After Kamada and Kojima (2017). Try:
#   constrained verify --definitions weak_stability.py --mechanism acda --require weakly-stable --constraints regional


def in_full_region(m, c):
    return any(c in members(r) and load(m, r) == capacity(r) for r in regions)


def weakly_stable(m):
    """A pair blocks only for a free seat, and only at a school whose region is full."""
    return fair(m) and all(in_full_region(m, c) for s in students for c in schools if blocks(m, s, c))


def excused_pairs(m):
    """How many pairs block at a school whose region is full."""
    return sum(blocks(m, s, c) and in_full_region(m, c) for s in students for c in schools)
