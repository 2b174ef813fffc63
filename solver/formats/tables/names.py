"""Names for jobs and centers that keep each one apart from the others."""

from collections.abc import Sequence

from solver.formats.files.notes import Notes
from solver.model.base.limits import MAX_NAME_LENGTH
from solver.model.base.names import clean_name, made_unique
from solver.model.base.phrases import quoted


def joined_name(parts: Sequence[str], codes: Sequence[str]) -> str:
    """`Ann Lee (1042)`, from the cells of the columns of names and of IDs."""
    name, code = (" ".join(filter(None, cells)) for cells in (parts, codes))
    return f"{name} ({code})" if name and code else name or code


def unique_names(names: Sequence[str], kind: str, notes: Notes) -> list[str]:
    """Names that `Instance` accepts. `kind` is "Job" or "Center"."""
    cleaned = [clean_name(name) for name in names]
    unique = made_unique(cleaned, kind)
    for given, name in zip(cleaned, unique, strict=True):
        if not given:
            notes.doubt(f"A {kind.lower()} with no name was given one: {{}}.", quoted(name))
        elif len(given) > MAX_NAME_LENGTH:
            notes.add(f"Names were cut to {MAX_NAME_LENGTH} characters: {{}}.", quoted(name))
        elif name != given:
            notes.doubt(f"A repeated {kind.lower()} name was made unique: {{}}.", quoted(name))
    return unique
