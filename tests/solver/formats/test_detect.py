"""What every reading reports, whatever its format."""

import inspect
import json
from dataclasses import fields

import solver
from solver.formats.reading import Options


def test_every_option_is_a_documented_keyword_of_read():
    names = [option.name for option in fields(Options)]
    assert set(inspect.signature(solver.read).parameters) == {"path", *names}
    assert set(names) <= {line.split()[0] for line in solver.read.__doc__.splitlines() if line.strip()}


def test_a_few_cautions_of_each_kind_become_notes(opened):
    walking = [[0 if a == b else 1 if 0 in (a, b) else 9 for b in range(4)] for a in range(4)]
    shop = {"times": [[1] * 4], "walking": walking, "machine_names": [["Room"], ["Room"], None, None]}
    notes = opened(json.dumps(shop), "shop.json").notes
    assert [sum(words in note for note in notes) for words in ("named 'Room'", "counts as 2, not 9")] == [
        1,
        3,
    ]


def test_a_dropped_offset_in_json_is_a_note(opened):
    shop = {"times": [[1]], "start_date": "2026-03-02", "releases": ["2026-03-02T09:00+02:00"]}
    assert "UTC offset" in opened(json.dumps(shop), "shop.json").notes[0]
