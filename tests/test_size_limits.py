"""Past each limit of docs/limits.md comes a refusal, within a cap on processor time and memory."""

import os
import subprocess
import sys
import zipfile
from io import BytesIO

import pytest

resource = pytest.importorskip("resource", reason="this system cannot cap a process")


def capped(*arguments, **options):
    def cap():
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
        if sys.platform == "linux":
            resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))

    command = [sys.executable, "-m", "ramskit", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, preexec_fn=cap, timeout=120, check=False, **options)
    return done.returncode, " ".join(done.stderr.decode().split())


def huge(path):
    with path.open("wb") as stream:
        stream.truncate(251 * 2**20)


def aliases():
    lines = (f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 10)}]" for n in range(12))
    return "\n".join(["a0: &a0 [x]", *lines])


def vote():
    names = [f"E{n}" for n in range(10_000)]
    return f"toplevel T; T 5000of10000 {' '.join(names)};" + "".join(f"{n} prob=0.5;" for n in names)


def common_cause():
    members = "".join(f'<basic-event name="E{n}"/>' for n in range(40))
    factors = "".join(f'<factor level="{n}"><float value="0.1"/></factor>' for n in range(2, 41))
    return f"""<opsa-mef><define-gate name="T"><and>{members}</and></define-gate>
        <define-CCF-group name="G" model="MGL"><members>{members}</members>
        <distribution><float value="0.1"/></distribution><factors>{factors}</factors>
        </define-CCF-group></opsa-mef>"""


def doubling_rules():
    rules = "".join(
        f'<define-rule name="R{n}"><rule name="R{n + 1}"/><rule name="R{n + 1}"/></define-rule>'
        for n in range(60)
    )
    return f"""<opsa-mef><define-initiating-event name="I" event-tree="T"/>{rules}
        <define-rule name="R60"><block/></define-rule><define-event-tree name="T"><define-sequence name="S"/>
        <initial-state><rule name="R0"/><sequence name="S"/></initial-state></define-event-tree></opsa-mef>"""


def unpacking_to(part, megabytes):
    def write(path):
        with (
            zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
            archive.open(part, "w") as stream,
        ):
            for _ in range(megabytes):
                stream.write(b" " * 2**20)

    return write


def workbook(old, new):
    def write(path):
        import xlsxwriter

        with xlsxwriter.Workbook(clean := BytesIO()) as book:
            sheet = book.add_worksheet()
            for row, cells in enumerate([["Item", "Failure mode", "S"], ["Pump", "Leak", 7], [1]]):
                sheet.write_row(row, 0, cells)
        with zipfile.ZipFile(clean) as source, zipfile.ZipFile(path, "w") as archive:
            for name in source.namelist():
                archive.writestr(name, source.read(name).replace(old, new))

    return write


def text(make):
    return lambda path: path.write_text(make(), encoding="utf-8")


def merged(cells):
    return workbook(b"</sheetData>", b'</sheetData><mergeCells><mergeCell ref="%s"/></mergeCells>' % cells)


def nested_xml():
    return f'<opsa-mef><define-gate name="T">{"<not>" * 10**5}{"</not>" * 10**5}</define-gate></opsa-mef>'


CASES = {
    "file": ("check", "a.yaml", huge, "larger than 250 MB"),
    "table": ("fit", "a.csv", huge, "larger than 250 MB"),
    "YAML nesting": ("check", "a.yaml", text(lambda: "a: " + "[" * 10**6), "nested too deeply"),
    "XML nesting": ("check", "a.xml", text(nested_xml), "nested too deeply"),
    "aliases": ("check", "a.yaml", text(aliases), "grow too large"),
    "vote": ("analyse", "a.dft", text(vote), "is too large"),
    "common cause": ("check", "a.xml", text(common_cause), "the most is"),
    "event tree": ("check", "a.xml", text(doubling_rules), "too many different paths"),
    "workbook": ("fit", "a.xlsx", unpacking_to("xl/workbook.xml", 501), "more than 500 MB"),
    "Word": ("sheet", "a.docx", unpacking_to("word/document.xml", 201), "more than 200 MB"),
    "far column": ("sheet", "a.xlsx", workbook(b'r="A3"', b'r="XFD1048576"'), "too many cells"),
    "far row": ("sheet", "a.xlsx", workbook(b'r="A3"', b'r="A2000000000"'), "too many cells"),
    "csv": ("fit", "a.csv", text(lambda: ("1;" + ";" * 1000 + "\n") * 51_000), "too many cells"),
    "ragged csv": ("sheet", "a.csv", text(lambda: "a;" * 10**5 + "\n1;2" * 10**5), "too many cells"),
}


@pytest.mark.parametrize(("command", "name", "write", "cause"), CASES.values(), ids=CASES)
def test_past_a_limit_comes_a_refusal(command, name, write, cause, tmp_path):
    write(path := tmp_path / name)
    status, said = capped(command, path)
    path.unlink()
    assert (status, cause in said) == (2, True), said[-500:]


def test_standard_input_without_end():
    if not os.path.exists("/dev/zero"):  # noqa: PTH110
        pytest.skip("this system has no endless file")
    with open("/dev/zero", "rb") as endless:  # noqa: PTH123
        status, said = capped("fit", "-", stdin=endless)
    assert (status, "larger than 250 MB" in said) == (2, True)


def test_a_merged_range_as_large_as_the_sheet_costs_nothing(tmp_path):
    merged(b"A3:XFD1048576")(path := tmp_path / "a.xlsx")
    assert capped("sheet", path)[0] == 0
