"""Variable orders. The order decides a diagram's size, and no one rule is best on every function."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from ramskit.logic import kernel
from ramskit.logic.modules import Part

# Rules whose cost is leaves times edges are left out above this.
_MOST_WORK = {"compiled": 300_000_000, "python": 3_000_000}


def candidate_orders(part: Part, circuit: kernel.Circuit) -> Iterator[list[int]]:
    """Orders worth trying, the cheapest to find first."""
    leaves = len(part.leaves)
    if len(part.gates) == 1:
        yield list(range(leaves))
        return
    inputs: list[list[int]] = [[] for _ in range(leaves)]
    inputs += [[each >> 1 for each in gate[2]] for gate in part.gates]
    uses, size = [0] * len(inputs), [1.0] * len(inputs)
    for index in range(leaves, len(inputs)):
        size[index] = min(1e300, sum([size[each] for each in inputs[index]]))
        for each in inputs[index]:
            uses[each] += 1
    yield _depth_first(inputs, lambda index: (-uses[index], size[index]))
    yield _depth_first(inputs, lambda index: -size[index])
    if leaves * sum(uses) <= _MOST_WORK[kernel.NAME]:
        yield circuit.order_by_weights()
        yield _fewest_new_first(inputs, leaves)


def _depth_first(
    inputs: Sequence[Sequence[int]], key: Callable[[int], float | tuple[float, ...]]
) -> list[int]:
    order, seen, stack = [], set(), [len(inputs) - 1]
    while stack:
        index = stack.pop()
        if index not in seen:
            seen.add(index)
            if inputs[index]:
                stack += sorted(inputs[index], key=key)[::-1]
            else:
                order.append(index)
    return order


def _fewest_new_first(inputs: Sequence[Sequence[int]], leaves: int) -> list[int]:
    """Depth first, each time into the input that brings the fewest leaves not yet placed."""
    support = [1 << leaf for leaf in range(leaves)]
    for below in inputs[leaves:]:
        support.append(0)
        for each in below:
            support[-1] |= support[each]
    order, unplaced, stack = [], support[-1], [list(inputs[-1])]
    while stack:
        stack[-1] = [each for each in stack[-1] if support[each] & unplaced]
        if not stack[-1]:
            stack.pop()
            continue
        index = min(stack[-1], key=lambda each: (support[each] & unplaced).bit_count())
        if index < leaves:
            order.append(index)
            unplaced ^= 1 << index
        else:
            stack.append(list(inputs[index]))
    return order
