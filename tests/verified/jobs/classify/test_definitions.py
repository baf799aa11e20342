import pytest

from hyperunit import classify
from hyperunit.jobs.classify.report.definitions import definition
from hyperunit.jobs.classify.report.lattice import NODES
from hyperunit_reference.vlcek.classes import CLASSES


@pytest.mark.parametrize("family", CLASSES)
def test_each_class_is_defined_at_its_level(family):
    has_levels = CLASSES[family].lowest_level is not None
    words = definition(f"{family}:7" if has_levels else family)
    assert words.startswith("A formula is ")
    assert ("7" in words) == has_levels


def test_the_page_defines_the_classes_asked_for_and_those_of_the_lattice(tmp_path):
    classify([[1, 2]], classes=["2-cnf", "pc"], report=tmp_path / "out.html")
    page = (tmp_path / "out.html").read_text(encoding="utf-8")
    assert [name for name in ("2-cnf", *NODES) if definition(name) not in page] == []
