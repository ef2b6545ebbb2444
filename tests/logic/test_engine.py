"""The engine on raw graphs, larger than the tests of systems use, against truth tables held in arrays."""

import random

import numpy as np
import pytest

from ramskit.logic import kernel as kernels
from ramskit.logic import sets
from ramskit.logic.graph import Graph
from ramskit.logic.limits import UNLIMITED, Limits
from ramskit.logic.modules import cut_out, find_modules
from ramskit.logic.orders import candidate_orders
from ramskit.logic.simplify import simplify
from ramskit.logic.solve import solve
from ramskit.logic.truth import truth

VARIABLES = 12
STATES = (np.arange(2**VARIABLES)[None, :] >> np.arange(VARIABLES)[:, None] & 1).astype(bool)


def random_function(rng):
    """A graph, its root, and its truth table. Inputs are mostly recent gates, which gives modules too."""
    graph, negation, locality = Graph(), rng.choice([0, 0, 0.25]), rng.choice([0.1, 0.9])
    made = [(graph.variable(number), STATES[number]) for number in range(VARIABLES)]
    fresh = rng.sample(made, len(made))
    while len(fresh) > 1:
        inputs = [fresh.pop(0) for _ in range(min(len(fresh), rng.randint(1, 3)))]
        inputs += [rng.choice(made) for _ in range(2) if rng.random() > locality]
        inputs = [
            (literal ^ 1, ~table) if rng.random() < negation else (literal, table)
            for literal, table in inputs
        ]
        literals, count = [literal for literal, _ in inputs], sum(table.astype(int) for _, table in inputs)
        if rng.random() < negation / 2:
            made.append((graph.odd_of(literals), count % 2 == 1))
        else:
            least = rng.choice([1, len(inputs), rng.randint(1, len(inputs))])
            made.append((graph.at_least(least, literals), count >= least))
        fresh.append(made[-1])
    return graph, *fresh[0]


def at_every_state(diagram):
    return diagram.evaluate(STATES.astype(float), (~STATES).astype(float))[0].astype(bool)


def as_bits(table):
    return int.from_bytes(np.packbits(table, bitorder="little").tobytes(), "little")


def test_simplifying_and_finding_modules_keep_the_function():
    columns = [as_bits(row) for row in STATES]
    for seed in range(1500):
        graph, root, table = random_function(random.Random(seed))
        graph, root, heads = find_modules(*simplify(graph, root))
        assert truth(graph, root, columns.__getitem__, len(table)) == as_bits(table), seed
        leaves = [leaf for head in heads for leaf in cut_out(graph, head, set(heads)).leaves]
        assert len(leaves) == len(set(leaves)), seed


@pytest.mark.parametrize("seed", range(40))
def test_the_diagram_is_the_function_and_columns_do_not_mix(kernel, seed):
    graph, root, table = random_function(random.Random(seed))
    diagram = solve(graph, root, VARIABLES, Limits()).exact
    assert (at_every_state(diagram) == table).all()

    chances = np.random.default_rng(seed).random((VARIABLES, 19))
    weight = np.where(STATES[:, :, None], chances[:, None, :], 1 - chances[:, None, :]).prod(axis=0)
    if_true = (STATES & table) @ weight / chances
    if_false = (~STATES & table) @ weight / (1 - chances)
    right = np.vstack([table @ weight, ~table @ weight, if_true - if_false, if_true, if_false])
    assert diagram.evaluate(chances, 1 - chances, True) == pytest.approx(right, abs=1e-12)


@pytest.mark.parametrize("seed", range(40))
def test_every_order_gives_the_function_though_paused_at_every_step(kernel, seed):
    graph, root, table = random_function(random.Random(seed))
    part = cut_out(graph, root >> 1, ())
    circuit, budget = kernels.Circuit(len(part.leaves), part.gates), kernels.Budget(UNLIMITED)
    for order in candidate_orders(part, circuit):
        builder = kernels.Builder(circuit, order, budget)
        while not builder.run(builder.steps + 1):
            pass
        diagram = kernels.Diagram(VARIABLES, budget)
        diagram.add(builder, [graph.nodes[leaf][1] for leaf in part.leaves], bool(root & 1))
        assert (at_every_state(diagram) == table).all()


@pytest.mark.parametrize("seed", range(40))
def test_pruned_diagrams_bound_the_function_in_every_state(kernel, seed):
    rng = random.Random(seed)
    graph, root, table = random_function(rng)
    part = cut_out(graph, root >> 1, ())
    circuit, budget = kernels.Circuit(len(part.leaves), part.gates), kernels.Budget(UNLIMITED)
    for nodes in (1, 3, 8, 10_000):
        builder = kernels.Builder(circuit, list(range(len(part.leaves))), budget)
        builder.prune_to(nodes, [rng.random() for _ in part.leaves])
        assert builder.run(UNLIMITED)
        lower, upper = kernels.Diagram(VARIABLES, budget), kernels.Diagram(VARIABLES, budget)
        inputs = [graph.nodes[leaf][1] for leaf in part.leaves]
        lower.add(builder, inputs, bool(root & 1))
        upper.add(builder, inputs, bool(root & 1), True)
        assert (at_every_state(lower) <= table).all()
        assert (table <= at_every_state(upper)).all()
    assert builder.exact


@pytest.mark.parametrize("seed", range(40))
def test_the_most_probable_few_are_the_head_of_the_whole_list(kernel, seed):
    graph, root, table = random_function(random.Random(seed))
    cuts = []
    for state in sorted(np.flatnonzero(table).tolist(), key=int.bit_count):
        if not any(cut & state == cut for cut in cuts):
            cuts.append(state)
    chances = np.random.default_rng(seed).random(VARIABLES)
    family = solve(graph, root, VARIABLES, Limits()).exact.minimal_sets(
        False, graph.is_monotone(root), UNLIMITED
    )
    assert sum(sets.count_by_order(family, VARIABLES).values()) == len(cuts)
    found = [sum(1 << member for member in members) for members in sets.most_probable(family, chances, 5)]
    assert found == sorted(cuts, key=lambda cut: -chances[STATES[:, cut]].prod())[:5]


def test_memory_goes_back_to_the_budget(kernel):
    limits = Limits()
    graph, root, _ = random_function(random.Random(3))
    diagram = solve(graph, root, VARIABLES, limits).exact
    assert limits.budget.used > 0
    del diagram
    assert limits.budget.used == 0
