from dataclasses import replace

from hyperunit_proofs.auditing.errata import errata
from hyperunit_proofs.claim import claim

FALSE = claim("xu:a", "refuted", "A", "SLUR*(i)", counterexample={"k": 2}, correction="xu:b")
CLAIMS = [
    claim("xu:c", "proved", "C", "Meant.", slip="author", rank="typo"),
    claim("xu:d", "proved", "D", "Read.", slip="text", note="A lost `a_b`."),
    replace(FALSE, rank="wrong result"),
    claim("xu:b", "bounded", "B", "Repaired.", note="So.", slip="author", rank="typo", ours=True),
    claim("xu:e", "proved", "E", "Right."),
]


def test_the_most_serious_kind_comes_first_and_damage_last():
    _, false, typos, damage = errata(CLAIMS).split("\n## ")
    assert all(w in false for w in ("Wrong results", r"SLUR\*(i)", "`k = 2`"))
    assert "xu:c" in typos
    assert "A lost `a_b`." in damage


def test_a_correction_is_marked_as_ours_and_is_not_counted_again():
    page = errata(CLAIMS)
    assert "(`xu:b`, bounded, ours): Repaired.\n- **Note on the correction:** So." in page
    assert "| [Typos](#typos) | 0 | 0 | 1 | 0 |" in page
    assert page.count("###") == 3
