"""From a path to bytes, and from bytes to text in whatever encoding they were saved."""

import codecs
import os
import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from solver.formats.files.atomic import AnyPath
from solver.formats.files.notes import Notes, Remedy
from solver.model.base.errors import InputError

MAX_FILE_BYTES = 200 * 2**20

# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_FOREIGN = {
    b"%PDF-": "a PDF document. Copy its table and paste it",
    b"\x1f\x8b": "a compressed file. Unpack it first",
    b"\x89PNG": "a picture, not a shop",
    b"{\\rtf": "a rich text document. Save it as plain text",
}
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,80}encoding=["']([\w.-]{1,30})["']""")
_LATIN_PAGES = ("cp1252", "cp1250", "mac_roman", "cp850")
_OTHER_PAGES = ("cp1251", "cp932", "gb18030", "cp949", "big5", "cp1253", "cp1255", "cp1256", "cp874")
_NOT_TEXT = "This is neither a text file nor a workbook."
_CYRILLIC_WORDS = "(?:(?:[А-ЯЁІЇЄ]++|№)?[а-яёіїє]*+(?: |$))*+"
_SAMPLE = 2**16
# What spreadsheets and word processors put between words, unlike the rest of a code page's symbols.
_EVERYDAY_SIGNS = "\xa0–—‘’“”„«»€£°·×§"


@contextmanager
def naming(place: AnyPath) -> Iterator[None]:
    """Begin the message of any `InputError` with the file, or the part of it, that is to blame."""
    try:
        yield
    except InputError as error:
        error.inside(os.fspath(place))
        raise


def file_bytes(path: AnyPath) -> bytes:
    if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir can raise)
        raise InputError("This is a folder, not a file.")
    try:
        with Path(path).open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read the file: {getattr(error, 'strerror', None) or error}.") from None
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"The file is too large; the limit is {MAX_FILE_BYTES // 2**20} MB.")
    return data


def decode(data: bytes, encoding: str | None, notes: Notes) -> tuple[str, str]:
    """The tidied text, and its encoding."""
    for signature, kind in _FOREIGN.items():
        if data.startswith(signature):
            raise InputError(f"This is {kind}.")
    encoding = encoding or _marked(data) or _unmarked(data, notes)
    try:
        text = tidy(_mended(data, notes) if _is_mixed(data, encoding) else data.decode(encoding))
    except UnicodeError:
        raise InputError(f"The file is not valid {encoding} text. Choose its encoding.") from None
    except (LookupError, ValueError):
        raise InputError(f"Unknown encoding {encoding!r}. Try utf-8, utf-16 or cp1252.") from None
    # Some exports pad their text with zero bytes, but only a binary file has other control characters too.
    if "\0" in text and (re.search("[\x01-\x08\x0e-\x19]", text) or 2 * text.count("\0") > len(text)):
        raise InputError(_NOT_TEXT)
    return text.replace("\0", " "), encoding


def tidy(text: str) -> str:
    """Line feeds only, and no marks at either end."""
    text = text.lstrip("\ufeff").rstrip("\0\x1a")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _marked(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # UTF-16 has a zero byte beside every digit and separator.
    sample = data[:_SAMPLE].rstrip(b"\0")
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 8 + 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _unmarked(data: bytes, notes: Notes) -> str:
    if _decoded(data, "utf-8") is not None or _is_mixed(data, "utf-8"):
        return "utf-8"
    if re.search(rb"[\0-\x08]", data[:_SAMPLE].rstrip(b"\0")):
        raise InputError(_NOT_TEXT)
    if declared := _DECLARED.match(data):
        return declared[1].decode()
    words = b" ".join(re.findall(rb"(?<![A-Za-z])[A-Za-z]*+[\x80-\xff][A-Za-z\x80-\xff]*", data)[:2000])
    encoding = _code_page(data, words[:_SAMPLE])
    notes.add(
        f"The file is not Unicode, so it was read as {encoding}. If names look wrong, choose an encoding.",
        remedy=Remedy("encoding", "cp1250" if encoding == "cp1252" else "cp1252"),
        doubt=encoding != _LATIN_PAGES[0],
    )
    return encoding


def _is_mixed(data: bytes, encoding: str) -> bool:
    """Whether it is UTF-8 but for a few bytes, as after an edit in an old program."""
    if encoding != "utf-8" or _decoded(data, encoding) is not None:
        return False
    text = data[: 16 * _SAMPLE].decode(errors="replace")
    stray = text.count("\ufffd")
    return 2 * stray < len(text) - len(text.encode("ascii", "ignore")) - stray


def _mended(data: bytes, notes: Notes) -> str:
    notes.doubt("The file is UTF-8 but for a few letters, which were read as cp1252. Check the names.")
    return re.sub(
        "[\udc80-\udcff]",
        lambda stray: stray[0].encode(errors="surrogateescape").decode("cp1252", "replace"),
        data.decode(errors="surrogateescape"),
    )


def _code_page(data: bytes, words: bytes) -> str:
    """Statistics fail on a few names among numbers, so they only get a say where these signs are lacking."""
    if re.search("[ぁ-ヶ]{2}", _decoded(data, "cp932") or ""):
        return "cp932"
    high = sum(byte >= 0x80 for byte in words)
    if high > 2 and high > 0.6 * len(words.replace(b" ", b"")):
        if _decoded(data, "cp1251") and re.fullmatch(_CYRILLIC_WORDS, words.decode("cp1251")):
            return "cp1251"
        if _is_common_chinese(data):
            return "gb18030"
        from charset_normalizer import from_bytes

        for match in from_bytes(words, cp_isolation=list(_OTHER_PAGES)):
            if _decoded(data, match.encoding) is not None:
                return match.encoding
    usable = [page for page in _LATIN_PAGES if _decoded(data, page) is not None]
    return min(usable, key=lambda page: _oddities(words.decode(page)))


def _is_common_chinese(data: bytes) -> bool:
    """Whether it keeps to GB 2312's everyday characters, and to more of them than Korean text would hit."""
    pairs = re.findall(rb"[\x80-\xff].", data[:_SAMPLE], re.DOTALL)
    common = [pair[0] for pair in pairs if 0xB0 <= pair[0] <= 0xD7 and pair[1] > 0xA0]
    return (
        len(common) >= 0.8 * len(pairs) and max(common, default=0) > 0xC8 and bool(_decoded(data, "gb18030"))
    )


def _oddities(words: str) -> int:
    """Counts symbols where letters should be, and capitals inside words."""
    count = 0
    for before, char, after in zip(f" {words}", words, f"{words[1:]} ", strict=False):
        if char.isascii():
            continue
        if unicodedata.category(char) in ("Lu", "Ll") and char != "ƒ":
            count += char.isupper() and before.islower()
        else:
            count += char not in _EVERYDAY_SIGNS or (
                before.isalpha() and after.isalpha() and char not in "’\xa0–—"
            )
    return count


def _decoded(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeError:
        return None
