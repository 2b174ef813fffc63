"""Methods with their settings, as typed."""

import pytest

from solver import InputError
from solver.bench.methods import Method


def test_the_same_settings_give_the_same_text():
    typed = ("tabu:tabu-length=1e1,initial=RANDOM", "short = tabu:initial=random, tabu_length=10,")
    plain, labelled = map(Method.parse, typed)
    assert str(plain) == str(labelled) == plain.label == "tabu:initial=random,tabu_length=10"
    assert labelled.label == "short"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("taboo", "Unknown algorithm 'taboo'"),
        ("tabu:random", "'random' is not of the form KEY=VALUE"),
        ("tabu:patience=0", "Parameter patience: '0' is not"),
        ("peer-tuned:threads=2", "peer-tuned has no parameter 'threads'"),
    ],
)
def test_a_bad_method_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        Method.parse(text)
