"""The `.lsa` and XML files of LiSA, the Library of Scheduling Algorithms, with their schedules."""

import re
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.formats.files.grid import check_extent
from solver.formats.files.notes import Notes
from solver.formats.reading import Options, Reading, job_order, reading_of
from solver.formats.research.named_arrays import job_figures, numbers
from solver.model.base import limits
from solver.model.base.errors import InputError
from solver.model.base.phrases import quoted
from solver.model.schedule.ranks import schedule_from_ranks
from solver.model.schedule.schedule import Schedule
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective
from solver.model.time.amounts import is_whole

_XML_NAMES = {
    "processing_times": "PT",
    "operation_set": "SIJ",
    "machine_order": "MO",
    "release_times": "RD",
    "due_dates": "DD",
    "weights": "WI",
    "plan": "LR",
    "completion_times": "CIJ",
}
_SPELLED = {short: tag.replace("_", " ") for tag, short in _XML_NAMES.items()}
_JOB_FIGURES = {"RD": "releases", "DD": "dues", "WI": "weights"}
_OBJECTIVES = {
    "cmax": Objective.MAKESPAN,
    "lmax": Objective.MAX_LATENESS,
    "sumci": Objective.TOTAL_COMPLETION,
    "sumwici": Objective.WEIGHTED_COMPLETION,
    "sumwiti": Objective.WEIGHTED_TARDINESS,
    "sumti": Objective.WEIGHTED_TARDINESS,
}
# Constraints that the values themselves carry.
_KEPT = re.compile(
    r"r_?[ij]|d_?[ij]|p_?ij?=\w+|release_times|due_dates|processing_times|n(=\w+)?", re.IGNORECASE
)
_OPENING = re.compile(r"(?i)\s*<(\?xml|!--|!DOCTYPE|solution|instance|html|VALUES>|PROBLEMTYPE>)")
_MOST_TAGS = 100_000


class _Document(NamedTuple):
    """What both spellings hold. Values and schedules are texts by their names in `.lsa`."""

    environment: str
    constraints: list[str]
    objective: str
    values: dict[str, str]
    schedules: list[dict[str, str]]


def is_lisa(text: str) -> bool:
    """Any XML counts, so that it is refused as XML and not as a table."""
    head = text[:20_000]
    return bool(_OPENING.match(head) or re.search(r"(?im)^[ \t]*<VALUES>[ \t]*$", head))


def read_lisa(text: str, options: Options, notes: Notes) -> Reading:
    native = re.search(r"(?i)<(VALUES|PROBLEMTYPE)>", text) is not None
    document = _parse_lsa(text) if native else _parse_xml(text)
    arguments = _shop_arguments(document.values, notes)
    kind = quoted(document.environment)
    if routes := _routes(document, arguments["times"]):
        arguments |= job_order(routes, options, notes, f"This shop is of type {kind}")
    elif document.environment[:1].upper() not in ("O", ""):
        notes.doubt(f"This shop of type {kind} was read as an open shop: any order of operations is ignored.")
    reading = reading_of(arguments, options)
    for constraint in document.constraints:
        if not _KEPT.fullmatch(constraint):
            notes.doubt("Constraints that were left out: {}.", quoted(constraint))
    objective = _OBJECTIVES.get(document.objective.replace("_", "").lower())
    if objective is None and document.objective:
        notes.add(f"The file's objective, {quoted(document.objective)}, is not one of Open Shop's.")
    if len(document.schedules) > 1:
        notes.add(f"Only the first of {len(document.schedules)} schedules was read.")
    schedule = None
    if document.schedules and reading.shop.operation_count:
        try:
            schedule = _schedule(document.schedules[0], reading.shop, notes)
        except InputError as error:
            notes.doubt(f"The file's schedule was left out. {error}")
    return replace(reading, schedule=schedule, objective=objective)


def _routes(document: _Document, times: Any) -> list[list[int]]:
    """Each job's centers in their order. `MO` has each operation's place in its job."""
    kind = document.environment.upper()[:1]
    if kind == "J" and "MO" in document.values:
        places = _matrix(document.values, "MO", times.shape, Notes())
    elif kind == "F":
        places = np.zeros(times.shape)
    else:
        return []
    orders = places.argsort(axis=1, kind="stable").tolist()
    return [[center for center in order if times[job, center]] for job, order in enumerate(orders)]


def _parse_lsa(text: str) -> _Document:
    sections: dict[str, list[dict[str, str]]] = {}
    parts = re.split(r"<(/?[A-Za-z]+)>", text)
    for index in range(1, len(parts), 2):
        name = parts[index].upper()
        if name.startswith("/"):
            continue
        if "".join(parts[index + 2 : index + 3]).upper() != f"/{name}":
            raise InputError(f"The section <{name}> is not closed.")
        _, *fields = re.split(
            r"(?m)(?:^|(?<=\s))([A-Za-z_]\w*)[ \t]*=(?=\s|\{|\d+\s+[A-Za-z]+=|\d+\s*$)", parts[index + 1]
        )
        sections.setdefault(name, []).append(
            dict(zip(map(str.upper, fields[::2]), fields[1::2], strict=True))
        )
    if "VALUES" not in sections:
        raise InputError("The LiSA file has no <VALUES> section, so it holds no shop.")
    problem = re.search(r"\{([^/{}]*)/([^/{}]*)/([^/{}]*)\}", text[:20_000])
    alpha, beta, gamma = (part.strip() for part in problem.groups()) if problem else ("", "", "")
    return _Document(
        alpha, re.findall(r"[^\s;,]+", beta), gamma, sections["VALUES"][0], sections.get("SCHEDULE", [])
    )


def _parse_xml(text: str) -> _Document:
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import ParseError, fromstring

    if text.count("<") > _MOST_TAGS:
        raise InputError(f"The XML has too many elements for a LiSA file; the limit is {_MOST_TAGS:,} tags.")
    try:
        root = fromstring(text.lstrip())
    except DefusedXmlException:
        raise InputError("The XML defines entities, which are not allowed.") from None
    except (ParseError, ValueError, LookupError) as error:
        raise InputError(f"The XML is damaged: {error}.") from None
    values = root.find("{*}values")
    if values is None:
        raise InputError("This XML is not a LiSA file: it has no <values> element.")

    def attributes(name: str) -> dict[str, str]:
        element = root.find(f"{{*}}problem/{{*}}{name}")
        return {} if element is None else dict(element.attrib)

    return _Document(
        attributes("alpha").get("env", ""),
        [name for name, value in attributes("beta").items() if value != "no"],
        attributes("gamma").get("objective", ""),
        _fields(values),
        [_fields(schedule) for schedule in root.findall("{*}schedule")],
    )


def _fields(element: Any) -> dict[str, str]:
    tags = ((child.tag.rpartition("}")[2], child.text or "") for child in element)
    sizes = {name.upper(): value for name, value in element.attrib.items() if name in ("m", "n")}
    return {**sizes, **{_XML_NAMES.get(tag, tag): text for tag, text in tags}}


def _shop_arguments(values: dict[str, str], notes: Notes) -> dict[str, Any]:
    sizes = [values.get(name, "").strip() for name in ("N", "M")]
    if not all(map(is_whole, sizes)) or "PT" not in values:
        raise InputError("The LiSA values need the sizes m and n, and the processing times.")
    jobs, centers = map(int, sizes)
    limits.check_size(jobs, centers)
    times = _matrix(values, "PT", (jobs, centers), notes)
    if "SIJ" in values:
        times = np.where(_matrix(values, "SIJ", times.shape, notes) != 0, times, 0)
    arguments: dict[str, Any] = {"times": times}
    for name in values:
        if keyword := _JOB_FIGURES.get(name):
            arguments[keyword] = job_figures(keyword, name, _rows(values, name, 1, jobs)[0], notes)
        elif name not in ("M", "N", "PT", "SIJ", "MO"):
            notes.add("Values that were left out: {}.", quoted(name))
    return arguments


def _matrix(fields: dict[str, str], name: str, shape: tuple[int, ...], notes: Notes) -> NDArray[Any]:
    return np.array(numbers(_SPELLED[name].capitalize(), _rows(fields, name, *shape), notes))


def _rows(fields: dict[str, str], name: str, count: int, width: int) -> list[list[str]]:
    """From `{ { 1 2 } { 3 4 } }`, or `{ 1 2 }` for a single row."""
    text = fields[name]
    check_extent(text.count("{"), len(text) // 16)
    rows = [row.split() for row in re.findall(r"\{([^{}]*)\}", text)]
    if len(rows) != count or any(len(row) != width for row in rows):
        wanted = f"{count} rows of {width} numbers" if count > 1 else f"{width} numbers"
        raise InputError(f"The {_SPELLED[name]} ({name}) should have {wanted}.")
    return rows


def _schedule(fields: dict[str, str], shop: Instance, notes: Notes) -> Schedule:
    """From the ranks or else from the completion times, which put the operations in the same order."""
    if "LR" in fields:
        return schedule_from_ranks(shop, _matrix(fields, "LR", shop.times.shape, notes))
    if "CIJ" not in fields:
        raise InputError("It has neither ranks nor completion times.")
    ends = _matrix(fields, "CIJ", shop.times.shape, notes)
    return schedule_from_ranks(shop, np.unique(ends, return_inverse=True)[1].reshape(ends.shape))
