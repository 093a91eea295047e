"""For which sets of capped pairs is some mechanism fair, nonwasteful and strategyproof?

    python3 examples/studies/capped_pairs.py --students 2 --schools 4

A market is a graph: each school has one seat, and each edge is a pair of schools that together take one student.
The script puts every graph, up to renaming its schools, to `constrained prove` with short lists.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from collections import Counter
from itertools import combinations, permutations
from pathlib import Path

POSSIBLE, IMPOSSIBLE, UNKNOWN = "possible", "impossible", "unknown"
BAD_INPUT = 2


def renamed(edges, names):
    return tuple(sorted(tuple(sorted((names[a], names[b]))) for a, b in edges))


def canonical(edges, schools):
    """The same for two graphs exactly when one is the other renamed."""
    return min(renamed(edges, names) for names in permutations(range(schools)))


def symmetries(edges, schools):
    return sum(renamed(edges, names) == edges for names in permutations(range(schools)))


def with_one_more(graphs, schools):
    """Every graph on so many schools, from every graph on one fewer."""
    last = schools - 1
    neighbourhoods = [near for size in range(schools) for near in combinations(range(last), size)]
    grown = {canonical(edges + tuple((a, last) for a in near), schools) for edges in graphs for near in neighbourhoods}
    return sorted(grown, key=lambda edges: (len(edges), edges))


def without(edges, schools, gone):
    names = [school - (school > gone) for school in range(schools)]
    return canonical(renamed([edge for edge in edges if gone not in edge], names), schools - 1)


def prove(options, students, schools, edges):
    market = {
        "format": 1,
        "students": [{"name": f"s{s + 1}", "preferences": []} for s in range(students)],
        "schools": [{"name": f"c{c + 1}", "capacity": 1, "priorities": []} for c in range(schools)],
        "regions": [{"name": f"r{a + 1}{b + 1}", "schools": [f"c{a + 1}", f"c{b + 1}"], "capacity": 1} for a, b in edges],
    }
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "quotas.json")
        path.write_text(json.dumps(market))
        question = ["prove", "--require", "fair,nonwasteful,strategyproof", "--lists", "partial", "--quotas", str(path)]
        limit = ["--time-limit", options.time_limit] if options.time_limit else []
        run = subprocess.run([options.command, *question, *limit, "--json"], capture_output=True, text=True)
    if run.returncode == BAD_INPUT or not run.stdout:
        sys.exit(run.stderr)
    return json.loads(run.stdout)


def decide(options, known, students, schools, edges):
    # A mechanism serves the profiles in which nobody lists some school, or some student lists nothing.
    # So if a smaller market has none, neither has this one.
    smaller = [(students, schools - 1, without(edges, schools, gone)) for gone in range(schools)]
    if any(known.get(market) == IMPOSSIBLE for market in [(students - 1, schools, edges), *smaller]):
        return IMPOSSIBLE
    if schools == options.schools and symmetries(edges, schools) < options.symmetries:
        return UNKNOWN
    answer = prove(options, students, schools, edges)
    pairs = " ".join(f"{a + 1}{b + 1}" for a, b in edges) or "none"
    shown = f", by {len(answer['profiles'])} profiles" if answer["status"] == IMPOSSIBLE else ""
    print(f"  {students}x{schools}, pairs {pairs}: {answer['status']}{shown}", flush=True)
    return answer["status"]


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--students", type=int, default=2, help="from 2 up to so many")
    parser.add_argument("--schools", type=int, default=4, help="from 2 up to so many")
    parser.add_argument("--symmetries", type=int, default=1, help="on the most schools, skip graphs with fewer: they take longest")
    parser.add_argument("--time-limit", metavar="SECONDS", help="for each graph")
    parser.add_argument("--command", default="constrained", help="the path of the program")
    options = parser.parse_args()

    known = {}
    graphs = [()]
    for schools in range(2, options.schools + 1):
        graphs = with_one_more(graphs, schools)
        for students in range(2, options.students + 1):
            for edges in graphs:
                known[students, schools, edges] = decide(options, known, students, schools, edges)
            count = Counter(known[students, schools, edges] for edges in graphs)
            tally = ", ".join(f"{count[status]} {status}" for status in (POSSIBLE, IMPOSSIBLE, UNKNOWN))
            print(f"{students}x{schools}: {len(graphs)} graphs, {tally}", flush=True)


if __name__ == "__main__":
    main()
