"""A whole paper in US units."""

import csv

from vibexam.jobs.practising.practice import practice


def test_a_practice_set_has_us_units_in_its_key(tmp_path):
    made = practice(["torsion"], count=5, seed="1", out=tmp_path, units="US")
    with (made.folder / "instructor" / "key.csv").open(encoding="utf-8-sig") as file:
        units = {row["unit"] for row in csv.DictReader(file)}
    assert any("in" in unit for unit in units) and not any("N" in unit or "kg" in unit for unit in units)
