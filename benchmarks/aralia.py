"""ramskit beside SCRAM on the Aralia trees: python benchmarks/aralia.py [FOLDER]"""

import json
import shutil
import sys
import tempfile
from pathlib import Path

from measuring import RAMSKIT, REFERENCE, ROOT, best_of, run

SCRAM = ["scram", "--bdd", "--probability", "true", "-l", "1", "-o"]  # its fastest exact run


def ours(files, right, *flags):
    """The whole process's seconds, each tree's seconds, and the peak memory. Every answer is checked."""
    command = [*RAMSKIT, "analyse", "--each", "--json", *flags, *files]
    best, seconds = best_of(3, command), {}
    for result in map(json.loads, best.output.splitlines()):
        name = Path(result["file"]).stem
        [top] = result["fault_trees"].values()
        if not top["exact"] or abs(top["probability"] / right[name]["probability"] - 1) > 1e-8:
            sys.exit(f"{name}: wrong answer")
        seconds[name] = result["seconds"]
    return best.seconds, seconds, run(command, watch_memory=True).peak_megabytes


def main():
    folder = Path(sys.argv[1]) if sys.argv[1:] else REFERENCE / "aralia"
    if not (folder / "expected.json").exists() or not shutil.which("scram"):
        sys.exit("Skipped: this needs the Aralia trees and SCRAM.")
    right = json.loads((folder / "expected.json").read_text())
    files = [folder / f"{name}.xml" for name in right if name != "nus9601"]  # which SCRAM cannot read
    with tempfile.TemporaryDirectory() as scratch:
        scram = {file.stem: run([*SCRAM, Path(scratch) / "out.xml", file]).seconds for file in files}
    fewer = [file for file in files if file.stem != "das9701"]
    measures = {
        "--probability-only": (files, ours(files, right, "--probability-only")),
        "the same without das9701": (fewer, ours(fewer, right, "--probability-only")),
        "the default analysis": (files, ours(files, right)),
    }

    print(f"{'tree':10}{'SCRAM':>9}{'probability':>13}{'ratio':>8}{'default':>9}{'ratio':>8}")
    (_, (_, quick, _)), _, (_, (_, full, _)) = measures.values()
    for name, theirs in scram.items():
        ratios = theirs / quick[name], theirs / full[name]
        print(f"{name:10}{theirs:9.3f}{quick[name]:13.3f}{ratios[0]:8.1f}{full[name]:9.3f}{ratios[1]:8.1f}")
    print("\nWhole processes:")
    for title, (chosen, (seconds, _, peak)) in measures.items():
        theirs = sum(scram[file.stem] for file in chosen)
        print(
            f"{title:26}{seconds:6.2f} s, SCRAM {theirs:5.1f} s: {theirs / seconds:4.1f} times, {peak:.0f} MB"
        )
    small = best_of(15, [*RAMSKIT, "analyse", ROOT / "examples" / "pumping.yaml"]).seconds
    numpy = best_of(15, [sys.executable, "-c", "import numpy"]).seconds
    print(
        f"{'a small study':26}{small:6.2f} s, import numpy {numpy:.3f} s: {small / numpy:.1f} times as long"
    )


if __name__ == "__main__":
    main()
