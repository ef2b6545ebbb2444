"""Reading and ranking a large FMECA, beside python-calamine reading its cells and no more."""

import random
import tempfile
from pathlib import Path

import xlsxwriter
from measuring import RAMSKIT, best_of, timed
from python_calamine import CalamineWorkbook

import ramskit

ROWS = 20_000
HEADER = ("Item", "Failure mode", "Cause", "Effect", "S", "O", "D", "RPN", "Action", "Responsible", "Shelf")


def write(path: Path) -> int:
    """Gives the sum of the RPNs."""
    draw, total = random.Random(1), 0
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADER)
        for n in range(1, ROWS + 1):
            s, o, d = (draw.randint(1, 10) for _ in range(3))
            texts = (f"Unit {n // 5}", f"Mode {n}", f"Cause {n % 97}", f"Effect {n % 31}")
            action = (f"Action {n}", "Workshop") if n % 10 else ("", "")
            sheet.write_row(n, 0, (*texts, s, o, d, s * o * d, *action, f"Bay {n % 7}"))
            total += s * o * d
    return total


with tempfile.TemporaryDirectory() as folder:
    path = Path(folder) / "fmeca.xlsx"
    total = write(path)
    if sum(rank.rpn for rank in ramskit.sheet(path).ranking) != total:
        raise SystemExit("The sum of the RPNs is wrong.")
    bare = timed(lambda: CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python(), 3)
    ours = timed(lambda: ramskit.sheet(path).ranking, 2)
    print(
        f"{ROWS:,} rows: calamine alone {bare:.2f} s, read and ranked {ours:.2f} s, {ours / bare:.1f} times"
    )
    for flags in ([], ["--json"]):
        seconds = best_of(1, [*RAMSKIT, "sheet", path, *flags]).seconds
        print(f"{' '.join(['ramskit sheet', *flags])}, the whole process: {seconds:.2f} s")
