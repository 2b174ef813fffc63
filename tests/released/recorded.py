"""What the first release recorded. These files are never changed to make a test pass."""

import json
from pathlib import Path

FIXTURES = Path(__file__).with_name("fixtures")


def recorded(name):
    return json.loads((FIXTURES / f"{name}.json").read_text(encoding="utf-8"))
