# Three built-in properties, written as definitions. Copy one to state a variant of it.


def envy_free(m):
    """Nobody wants a school that holds someone she outranks. The same as fair."""
    return not any(envies(m, s, t) for s in students for t in students)


def can_move(m, s, c):
    return wants(m, s, c) and feasible(move(m, s, c))


def no_moves(m):
    """Nobody can be moved alone to a school she wants. The same as strongly-nonwasteful."""
    return not any(can_move(m, s, c) for s in students for c in schools)


def has_room(m, c):
    return all(load(m, r) < capacity(r) for r in regions if c in members(r))


def no_claims(m):
    """Nor can she while her old seat still counts. The same as nonwasteful, without ceilings or caps by type."""
    return not any(can_move(m, s, c) and has_room(m, c) for s in students for c in schools)
