"""The Boston mechanism, for markets with capacities only.

    constrained verify --command "python3 examples/mechanisms/boston.py" --require strategyproof --size 3x2

Each line of input is a market, and each line of output is its matching.
"""

import json
import sys


def match(market):
    choices = {student["name"]: student["preferences"] for student in market["students"]}
    seats = {school["name"]: school["capacity"] for school in market["schools"]}
    matching = dict.fromkeys(choices)
    for k in range(len(seats)):
        for school in market["schools"]:
            name = school["name"]
            for student in school["priorities"]:
                if matching[student] is None and choices[student][k : k + 1] == [name] and seats[name] > 0:
                    matching[student] = name
                    seats[name] -= 1
    return matching


for line in sys.stdin:
    # Without the flush the answer would wait in a buffer, and verify would wait for the answer.
    print(json.dumps(match(json.loads(line))), flush=True)
