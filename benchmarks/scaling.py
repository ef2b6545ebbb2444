"""Reading and simplifying, at 10,000 and at 100,000 gates: python benchmarks/scaling.py"""

import gc
import random
import tempfile
from pathlib import Path

from measuring import timed

from ramskit.logic.modules import find_modules
from ramskit.logic.simplify import simplify
from ramskit.methods.systems.structure import Structure
from ramskit.study.loading import load


def gates_of(size, deep):
    """A bushy tree or one long chain, in which each gate shares an event with some gate near it."""
    rng = random.Random(1)
    for at in range(size):
        below = [at + 1] if deep else range(3 * at + 1, 3 * at + 4)
        events = {at, rng.randrange(max(0, at - 20), at + 1), size + at}
        yield at, rng.choice(["and", "or"]), [each for each in below if each < size], sorted(events)


def as_yaml(size, deep):
    lines = ["components:", *(f"  E{at}: {{probability: 0.01}}" for at in range(2 * size))]
    lines += ["fault_trees:", "  tree:", "    top: G0", "    gates:"]
    for at, kind, gates, events in gates_of(size, deep):
        inputs = ", ".join([*(f"G{each}" for each in gates), *(f"E{each}" for each in events)])
        lines.append(f"      G{at}: {{{kind}: [{inputs}]}}")
    return "\n".join(lines)


def as_xml(size, deep):
    lines = ['<opsa-mef><define-fault-tree name="tree">']
    for at, kind, gates, events in gates_of(size, deep):
        inputs = [
            *(f'<gate name="G{each}"/>' for each in gates),
            *(f'<event name="E{each}"/>' for each in events),
        ]
        lines.append(f'<define-gate name="G{at}"><{kind}>{"".join(inputs)}</{kind}></define-gate>')
    event = '<define-basic-event name="E{}"><float value="0.01"/></define-basic-event>'
    return "\n".join([*lines, *map(event.format, range(2 * size)), "</define-fault-tree></opsa-mef>"])


def measure(folder, size, deep):
    yaml, xml = folder / "tree.yaml", folder / "tree.xml"
    yaml.write_text(as_yaml(size, deep))
    xml.write_text(as_xml(size, deep))
    seconds = {"read a study": timed(lambda: load(yaml)), "read Open-PSA": timed(lambda: load(xml))}
    study = load(xml)

    def prepare():
        structure = Structure(study)
        find_modules(*simplify(structure.graph, structure.failure_of(study.systems["G0"])))

    return seconds | {"simplify": timed(prepare)}


def main():
    gc.set_threshold(200_000)  # as the command does
    with tempfile.TemporaryDirectory() as folder:
        measure(Path(folder), 10, False)  # imports
        for deep in (False, True):
            small, large = (measure(Path(folder), size, deep) for size in (10_000, 100_000))
            for step, seconds in small.items():
                title = f"{step}, {'a chain' if deep else 'a bushy tree'}"
                print(f"{title:30}{seconds:6.2f} s {large[step]:6.2f} s {large[step] / seconds:5.1f} times")


if __name__ == "__main__":
    main()
