"""Reading and simplifying, at 10,000 and at 100,000 gates or rows: python benchmarks/scaling.py"""

import gc
import random
import tempfile
from pathlib import Path

from measuring import timed

import ramskit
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


def as_galileo(size, deep):
    lines = ["toplevel G0;", *(f"E{at} prob=0.01;" for at in range(2 * size))]
    for at, kind, gates, events in gates_of(size, deep):
        inputs = [*(f"G{each}" for each in gates), *(f"E{each}" for each in events)]
        lines.append(f"G{at} {kind} {' '.join(inputs)};")
    return "\n".join(lines)


def measure_tables(folder, size):
    """With a tenth as many rows in the worksheet, which people write by hand."""
    rng = random.Random(1)
    sheet, log = folder / "fmeca.csv", folder / "log.csv"
    modes = (f"Item {at // 4},Mode {at},Stops,{at % 10 + 1},{at % 7 + 1},3" for at in range(size // 10))
    sheet.write_text("\n".join(["Item,Failure mode,Effect,S,O,D", *modes]))
    stops = (f"M{at // 50},{rng.uniform(1, 100):.2f}" for at in range(size))
    log.write_text("\n".join(["System,Gap (h)", *stops]))
    return {
        "rank a worksheet": timed(lambda: ramskit.sheet(sheet)),
        "trend of an event log": timed(lambda: ramskit.trend(log)),
    }


def show(small, large, shape=""):
    for step, seconds in small.items():
        print(f"{step + shape:30}{seconds:6.2f} s {large[step]:6.2f} s {large[step] / seconds:5.1f} times")


def measure(folder, size, deep):
    yaml, xml = folder / "tree.yaml", folder / "tree.xml"
    yaml.write_text(as_yaml(size, deep))
    xml.write_text(as_xml(size, deep))
    seconds = {"read a study": timed(lambda: load(yaml)), "read Open-PSA": timed(lambda: load(xml))}
    (galileo := folder / "tree.dft").write_text(as_galileo(size, deep))
    seconds["read Galileo"] = timed(lambda: load(galileo))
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
            show(small, large, ", a chain" if deep else ", a bushy tree")
        measure_tables(Path(folder), 100)
        show(*(measure_tables(Path(folder), size) for size in (10_000, 100_000)))


if __name__ == "__main__":
    main()
