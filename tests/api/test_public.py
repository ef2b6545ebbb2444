import subprocess
import sys

import pytest
from command_line import BRIDGE, PUMPING, run

import ramskit


def test_every_public_name_exists_and_nothing_else_is_offered():
    assert all(hasattr(ramskit, name) for name in ramskit.__all__)
    assert dir(ramskit) == sorted(ramskit.__all__)
    assert not hasattr(ramskit, "analyze_all")


def test_importing_the_package_imports_no_layer():
    code = "import sys, ramskit; print([name for name in sys.modules if name.startswith('ramskit.')])"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "['ramskit.version']"


def test_results_mirror_the_json():
    result = ramskit.analyse(ramskit.load(PUMPING))
    assert result.fault_trees["no_output"].probability == pytest.approx(0.00337146981)
    assert result.to_dict() == run("analyse", PUMPING, "--json").json


def test_a_file_and_a_mapping_make_one_study():
    study = ramskit.load(BRIDGE, {"block_diagrams": {"twice": {"series": ["bridge", "A"]}}})
    assert study.block_diagrams == ("bridge", "twice")
    result = ramskit.analyse(study, only="twice")
    assert list(result.block_diagrams) == ["twice"]
    # With A working, the bridge works if C does, or if D and one of B and E do.
    works = 0.9 * (1 - 0.1 * (1 - 0.9 * 0.99))
    assert result.block_diagrams["twice"].availability == pytest.approx(works)


@pytest.mark.parametrize("options", [{"only": "absent"}, {"cut_sets": -1}, {"cut_sets": 2.5}])
def test_bad_options_raise_the_public_error(options):
    with pytest.raises(ramskit.InputError):
        ramskit.analyse(BRIDGE, **options)


def test_reprs_name_the_systems_and_give_the_answer():
    study = ramskit.load(BRIDGE)
    result = ramskit.analyse(study)
    assert "['bridge']" in repr(study)
    assert repr(result) == "<Result 'Bridge' fault_trees=[] block_diagrams=['bridge']>"
    assert "probability=0.0215" in repr(result.block_diagrams["bridge"])


def test_a_notebook_gets_tables_and_pictures():
    result = ramskit.analyse(PUMPING)
    whole, part = result._repr_html_(), result.block_diagrams["production"]._repr_html_()
    for html in (whole, part):
        assert all(piece in html for piece in ("<table", "<svg", "0.003371"))
    assert "NO_FLOW" in whole
    assert "NO_FLOW" not in part
