import json
import re
from pathlib import Path

import pytest

from ramskit.errors import InputError
from ramskit.model.components import OnDemand
from ramskit.study.loading import load

ARALIA = Path(__file__).parents[3] / "shared" / "reference" / "aralia"
MODEL = """<?xml version="1.0"?>
<opsa-mef>
<define-fault-tree name="tree">
<define-gate name="top"><label>No flow</label>
<or><gate name="two"/><not><event name="a"/></not></or></define-gate>
<define-gate name="two">
<atleast min="2"><basic-event name="a"/><basic-event name="b"/></atleast></define-gate>
</define-fault-tree>
<model-data>
<define-basic-event name="a"><float value="0.25"/></define-basic-event>
<define-basic-event name="b"><label>Sjø</label><float value="1e-3"/></define-basic-event>
</model-data>
</opsa-mef>
"""


def read(folder, *texts, encoding="utf-8"):
    paths = [folder / f"model{at}" for at in range(len(texts))]
    for path, text in zip(paths, texts, strict=True):
        path.write_text(text, encoding=encoding)
    return load(*paths)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "iso-8859-1"])
def test_a_small_model(tmp_path, encoding):
    study = read(tmp_path, MODEL.replace("?>", f' encoding="{encoding}"?>'), encoding=encoding)
    (tree,) = study.systems.values()
    assert (tree.name, tree.top, tree.label, study.warnings) == ("top", "top", "No flow", ())
    assert tree.gates["top"].inputs[1].kind == "not"
    assert (tree.gates["two"].failed, tree.gates["two"].inputs) == (2, ("a", "b"))
    assert (study.components["b"].label, study.components["b"].failure) == ("Sjø", OnDemand(1e-3))


def test_files_share_gates_and_each_tree_has_its_own_tops(tmp_path):
    gate = '<define-gate name="g"><gate name="top"/></define-gate>'
    other = f'<define-fault-tree name="u">{gate}</define-fault-tree>'
    systems = read(tmp_path, f"<opsa-mef>{other}</opsa-mef>", MODEL).systems
    assert list(systems) == ["g", "top"]
    assert systems["g"].gates is systems["top"].gates


@pytest.mark.parametrize(
    ("old", "new", "line", "said"),
    [
        ("</not>", "</and>", 5, "well-formed"),
        ("opsa-mef", "html", 2, "not an Open-PSA model"),
        ("<opsa-mef>", '<!DOCTYPE opsa-mef [<!ENTITY e "x">]><opsa-mef>', 0, "entities"),
        ('<float value="0.25"/>', "<exponential/>", 10, "<exponential>"),
        ('<float value="0.25"/>', "0.25", 10, "loose text"),
        ("0.25", "1.5", 10, "above 1"),
        ("0.25", "0,25", 10, "comma"),
        ("<model-data>", '<model-data><define-CCF-group name="c"/>', 9, "<define-CCF-group>"),
        ('<event name="a"/>', '<house-event name="h"/>', 5, "<house-event>"),
        ('<event name="a"/>', "<event/>", 5, "needs the attribute 'name'"),
        ('<event name="a"/>', '<gate name="a"/>', 5, "is a basic event"),
        ('<event name="a"/>', '<event name="twoo"/>', 5, "Did you mean 'two'"),
        ('<basic-event name="a"/>', '<gate name="top"/>', 6, "top -> two -> top"),
        ('name="top"', 'name="top" role="private"', 4, 'role="private"'),
        ('min="2"', 'min="3"', 6, "asks for 3"),
        ('min="2"', 'min="two"', 7, "whole number"),
        ("</atleast>", '</atleast><event name="a"/>', 6, "exactly one formula"),
        ("</model-data>", '<define-basic-event name="a"/></model-data>', 12, "defined twice"),
    ],
)
def test_one_slip_gives_one_error(tmp_path, old, new, line, said):
    with pytest.raises(InputError) as caught:
        read(tmp_path, MODEL.replace(old, new))
    (problem,) = caught.value.problems
    assert problem.place.line == line
    assert said in str(problem)


@pytest.mark.skipif(not ARALIA.is_dir(), reason="the Aralia reference files are absent")
def test_aralia_is_read_whole():
    for name, expected in json.loads((ARALIA / "expected.json").read_text()).items():
        path = ARALIA / f"{name}.xml"
        study = load(path)
        assert list(study.systems) == [expected["top"]]
        gates = study.systems[expected["top"]].gates
        assert list(gates) == re.findall(r'<define-gate name="(.*?)"', path.read_text())
