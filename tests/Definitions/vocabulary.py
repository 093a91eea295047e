"""The vocabulary in plain Python. Reads lines of {market, source, matchings}; prints drawn(m) for each matching."""
import json
import sys
from itertools import combinations, permutations, product


def ranks(items):
    return {name: place for place, tie in enumerate(items) for name in (tie if isinstance(tie, list) else [tie])}


def before(order, a, b):
    def place(x):
        return len(order) if x is None else order.get(x, len(order) + 1)

    return place(a) < place(b)


def vocabulary(market):
    student = {s["name"]: s for s in market["students"]}
    school = {c["name"]: c for c in market["schools"]}
    region = {("region", r["name"]): r for r in market.get("regions", [])}
    holder = school | region
    fixed = {s: student[s]["fixed"] for s in student if "fixed" in student[s]}
    students = [s for s in student if s not in fixed]
    schools = list(school)
    master = ranks(market.get("masterList", [list(student)]))
    preferences = {s: ranks(student[s]["preferences"]) for s in student}

    def type_of(s):
        return student[s].get("type")

    def listed(c):
        order = ranks(school[c]["priorities"]) if "priorities" in school[c] else master
        return {s: order[s] for s in order if "eligible" not in school[c] or type_of(s) in school[c]["eligible"]}

    priorities = {c: listed(c) for c in schools}

    def acceptable(s, c):
        return c in preferences[s] and s in priorities[c]

    def prefers(s, a, b):
        return before(preferences[s], a, b)

    def outranks(c, s, t):
        order = priorities[c]
        places = {x: len(student) if x is None else order.get(x, len(student) + 1) for x in (s, t)}
        return places[s] < places[t]

    def ahead(s, t):
        return before(master, s, t)

    def rank(s, c):
        return preferences[s].get(c, len(schools)) + 1

    def members(r):
        return region[r]["schools"]

    def load(m, x):
        within = [school[x]["name"]] if x not in region else members(x)
        return sum(m[s] in within and holder[x].get("type", type_of(s)) == type_of(s) for s in student)

    def capacity(x):
        return holder[x].get("capacity", len(student) + 1)

    def minimum(x):
        return holder[x].get("minimum", 0)

    def target(c):
        return school[c].get("target", 0)

    def may_close(c):
        return school[c].get("mayClose", False)

    def move(m, s, c):
        return m | {student[s]["name"]: c}

    def feasible(m):
        loads = [load(m, c) for c in schools]
        least, greatest = market.get("ratio", (0, 1))
        return (
            all(m[s] is None or acceptable(s, m[s]) for s in students)
            and all(minimum(x) <= load(m, x) <= capacity(x) or x in school and may_close(x) and load(m, x) == 0 for x in holder)
            and ("ceilings" not in market or any(all(load(m, c) <= top.get(c, 0) for c in schools) for top in market["ceilings"]))
            and ("ratio" not in market or None not in m.values() and min(loads) * greatest >= max(loads) * least)
        )

    def fair(m):
        def below(c, s, t):
            return not acceptable(t, c) or outranks(c, s, t)

        return not any(acceptable(s, m[t]) and prefers(s, m[t], m[s]) and below(m[t], s, t) for s in students for t in students)

    def rank_sum(m):
        return sum(rank(s, m[s]) for s in students)

    def unassigned(m):
        return sum(m[s] is None for s in students)

    regions = list(region)
    options = [[c for c in preferences[s] if acceptable(s, c)] + [None] for s in students]
    matchings = [m for m in (dict(zip(students, places)) | fixed for places in product(*options)) if feasible(m)]
    return dict(locals(), combinations=combinations, permutations=permutations)


def value(names, m):
    try:
        return int(names["drawn"](m))
    except (ZeroDivisionError, ValueError, IndexError, KeyError):
        return "error"


for line in open(sys.argv[1], encoding="utf-8"):
    case = json.loads(line)
    names = vocabulary(case["market"])
    exec(case["source"], names)
    print(*[value(names, m) for m in case["matchings"]])
