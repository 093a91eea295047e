"""Flexible deferred acceptance, for disjoint regional caps and targets.

    constrained verify --command "python3 examples/mechanisms/fda.py" --require equals:fda --constraints regional --size 3x2 --ignores student-names,master-list

Each line of input is a market, and each line of output is its matching.
"""

import json
import sys


def keep(applicants, schools, cap):
    """The students whom each school of one region keeps: its target first, then one a turn."""
    kept = {school["name"]: applicants[school["name"]][: school.get("target", 0)] for school in schools}
    left = cap - sum(map(len, kept.values()))
    for _ in range(cap):
        for school in schools:
            held, waiting = kept[school["name"]], applicants[school["name"]]
            if left > 0 and len(held) < min(school["capacity"], len(waiting)):
                held.append(waiting[len(held)])
                left -= 1
    return kept


def match(market):
    schools = market["schools"]
    regions = [([c for c in schools if c["name"] in r["schools"]], r["capacity"]) for r in market.get("regions", [])]
    regions += [([c], c["capacity"]) for c in schools if not any(c in members for members, _ in regions)]
    untried = {student["name"]: list(student["preferences"]) for student in market["students"]}
    while True:
        applicants = {c["name"]: [s for s in c["priorities"] if untried[s][:1] == [c["name"]]] for c in schools}
        kept = {}
        for members, cap in regions:
            kept.update(keep(applicants, members, cap))
        rejected = [s for s, choices in untried.items() if choices and s not in kept[choices[0]]]
        if not rejected:
            return {s: choices[0] if choices else None for s, choices in untried.items()}
        for student in rejected:
            untried[student].pop(0)


for line in sys.stdin:
    print(json.dumps(match(json.loads(line))), flush=True)
