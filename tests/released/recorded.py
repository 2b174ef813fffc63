"""What each release recorded. These files are never changed to make a test pass."""

import json
from pathlib import Path

import pytest

from tests.released.shops import BY_RELEASE

FIXTURES = Path(__file__).with_name("fixtures")
# By the name of a shop, the folder in which its release saved it.
SAVED = {name: FIXTURES / release / "saved" for release, shops in BY_RELEASE.items() for name in shops}


def recorded(release, name):
    return json.loads((FIXTURES / release / f"{name}.json").read_text(encoding="utf-8"))


def entries(name):
    """Each key and value of a record, of every release, as the parameters of a test."""
    return [
        pytest.param(key, value, id=f"{release} {key}")
        for release in BY_RELEASE
        for key, value in recorded(release, name).items()
    ]
