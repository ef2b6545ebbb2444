"""Random studies, and their right answers by going through every state. Shares no code with the engine."""

import itertools
import math
from fractions import Fraction


def random_tree(rng, names, gates, negation=False):
    """Gates that share inputs freely, each used by a later one."""
    made, unused = {}, []
    for at in range(gates):
        pool = [*names, *made]
        inputs = rng.sample(pool, min(len(pool), rng.randint(2, 4)))
        adopted = unused if at == gates - 1 else rng.sample(unused, min(len(unused), rng.randint(0, 2)))
        inputs = list(dict.fromkeys([*adopted, *inputs[len(adopted) // 2 :]]))
        unused = [name for name in unused if name not in inputs] + [f"G{at}"]
        if negation:
            inputs = [{"not": name} if rng.random() < 0.2 else name for name in inputs]
        kind = rng.choice(
            ["and", "or", "and", "or", "failed", "working"] + ["xor"] * (negation and len(inputs) == 2)
        )
        vote = kind in ("failed", "working")
        made[f"G{at}"] = {kind: rng.randint(1, len(inputs)), "of": inputs} if vote else {kind: inputs}
    return {"top": f"G{gates - 1}", "gates": made}


def random_network(rng, names):
    """Every block lies on a route; further links go anywhere, backwards too."""
    links = {name: set() for name in ["in", *names]}
    for at, name in enumerate(names):
        links[rng.choice(["in", *names[:at]])].add(name)
        links[name].add(rng.choice([*names[at + 1 :], "out"]))
    for _ in names:
        start, end = rng.sample(names, 2)
        links[start].add(end)
    return {"links": {start: sorted(ends) for start, ends in links.items()}}


def tree_fails(tree, failed):
    def value(node):
        if isinstance(node, str):
            if node not in known:
                known[node] = value(tree["gates"][node]) if node in tree["gates"] else node in failed
            return known[node]
        if "not" in node:
            return not value(node["not"])
        if "of" in node:
            count = sum(map(value, node["of"]))
            return count >= node["failed"] if "failed" in node else len(node["of"]) - count < node["working"]
        [(kind, inputs)] = node.items()
        return {"and": all, "or": any, "xor": lambda values: sum(values) == 1}[kind](
            [value(i) for i in inputs]
        )

    known = {}
    return value(tree["top"])


def network_fails(network, failed):
    reached, edge = set(), ["in"]
    while edge:
        for block in network["links"].get(edge.pop(), ()):
            if block not in reached and block not in failed:
                reached.add(block)
                edge.append(block)
    return "out" not in reached


class TruthTable:
    def __init__(self, chances, fails):
        self.chances = {name: Fraction(chance) for name, chance in chances.items()}
        sizes = range(len(chances) + 1)
        states = [frozenset(state) for size in sizes for state in itertools.combinations(chances, size)]
        self.fails = {state: fails(state) for state in states}

    def probability(self, **given):
        chances = self.chances | given
        return sum(
            math.prod(chance if name in state else 1 - chance for name, chance in chances.items())
            for state, fails in self.fails.items()
            if fails
        )

    def structural(self, name):
        signed = sum((1 if name in state else -1) for state, fails in self.fails.items() if fails)
        return 2 * signed / len(self.fails)

    def cut_sets(self):
        return _minimal(state for state, fails in self.fails.items() if fails)

    def path_sets(self):
        return _minimal(frozenset(self.chances) - state for state, fails in self.fails.items() if not fails)


def _minimal(sets):
    kept = []
    for candidate in sorted(sets, key=len):
        if not any(smaller <= candidate for smaller in kept):
            kept.append(candidate)
    return set(kept)
