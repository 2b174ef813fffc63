"""What is remembered of a table reads the next one, and names nobody."""

import json
from dataclasses import asdict

from solver.formats.detect import examine_text
from solver.formats.reading import Options
from solver.formats.tables.known_layout import KnownLayout, recognised

LIST = "Patient,Lab,ECG\nGépek,2,1\nAnnika,5,6\nBob,7,8\nCy,9,9\n"


def remembered(text, **answers):
    options = Options(**answers)
    known = KnownLayout.of(examine_text(text, options), options, examine_text(text).layout, confirmed=True)
    return json.dumps(asdict(known))


def read_with(stored, text):
    layout = examine_text(text).layout
    known = recognised(layout, [KnownLayout.from_json(json.loads(stored))])
    return examine_text(text, known.options(layout)).shop


def test_the_roles_of_rows_hold_tomorrow_though_no_label_is_stored():
    stored = remembered(LIST, rows={"Gépek": "machines", "Annika": "ignore"})
    assert "annika" not in stored.lower()
    shop = read_with(stored, "Patient,Lab,ECG\nDi,4,4\ngépek,3,1\n")
    assert (shop.job_names, shop.machines) == (("Di",), (3, 1))


def test_names_that_were_first_taken_for_headings_are_not_stored():
    stored = remembered("Vizsgálat,Annika,Bob\nLab,5,6\nECG,7,8\n", transpose=True)
    assert "annika" not in stored.lower()
    assert read_with(stored, "Vizsgálat,Di,Ed\nLab,1,2\nECG,3,4\n").job_names == ("Di", "Ed")


def test_a_layout_that_version_0_2_stored_is_read_and_loses_its_names():
    entry = json.loads(remembered(LIST))
    entry["marks"] = [["patient", "lab", "ecg"]] * 2
    entry["answers"]["rows"] = [["Gépek", "machines"], ["Annika", "ignore"]]
    assert read_with(json.dumps(entry), LIST).job_names == ("Bob", "Cy")
    assert "Annika" not in json.dumps(asdict(KnownLayout.from_json(entry)))
