import pytest

from solver.formats.detect import examine
from solver.formats.reading import Options


@pytest.fixture
def opened(tmp_path):
    """Saves text or bytes as a file and reads it."""

    def open_content(content, name="shop.csv", **options):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return examine(path, Options(**options))

    return open_content
