"""The everyday words that give a row or a column a meaning, and names that must not be taken for them."""

import re
from enum import Enum, StrEnum, auto
from functools import lru_cache

from solver.model.base.names import BRACKETED, clean_name, folded, key
from solver.model.time.amounts import UNIT_WORDS, unit_named


class Verbatim(str):
    """A name that means nothing but itself, even if it is `Total`."""


class ColumnRole(StrEnum):
    """Without a `TIME` column, each row is a job and each `CENTER` column holds its times at one center.

    With them, each `CENTER` column names the center of an operation, and a `TIME` column has its time.
    """

    NAME = auto()  # of the job, or part of it
    ID = auto()
    CENTER = auto()
    TIME = auto()
    RELEASE = auto()
    DUE = auto()
    WEIGHT = auto()
    RANK = auto()  # a priority in which 1 comes first
    DATE = auto()  # the day of the release and due times beside it
    MACHINES = auto()
    IGNORE = auto()


class Derived(Enum):
    """What a heading or a label may say that follows from the other cells, and so has no role."""

    TOTAL = auto()
    END = auto()


# A word suggests a role. `ID` also stands for row numbers, and `IGNORE` for remarks.
Meaning = ColumnRole | Derived
# With the keywords of `Instance`.
JOB_FIGURES = {ColumnRole.RELEASE: "releases", ColumnRole.DUE: "dues", ColumnRole.WEIGHT: "weights"}
_WORDS: dict[Meaning, str] = {
    ColumnRole.NAME: (
        "job, jobs, name, names, patient, patients, order, orders, work order, customer, client, product, "
        "part, item, vehicle, car, sample, person, student, case, full name, last name, surname, "
        "first name, lot, batch, "
        "ticket, auftrag, kunde, tache, nom, commande, trabajo, paciente, nombre, pedido, lavoro, "
        "paziente, nome"
    ),
    ColumnRole.ID: ("id, no, nr, num, number, #, index, row, ref, unnamed 0, mrn, sku, serial"),
    # In order of preference, where a table has several.
    ColumnRole.CENTER: (
        "center, centre, work center, work centre, workcenter, station, workstation, work station, "
        "department, machine, resource, room, stage, test, exam, examination, service, procedure, "
        "treatment, operation, task, activity, step, process, maschine, arbeitsplatz, poste, maquina, "
        "estacion, macchina"
    ),
    ColumnRole.TIME: (
        "duration, processing, process time, proc, time, times, minutes, min, mins, hours, seconds, "
        "length, service time, p, pt, pij, dauer, zeit, minuten, bearbeitungszeit, duree, duracion, "
        "tiempo, durata, run time, runtime, cycle time, machining time"
    ),
    ColumnRole.MACHINES: (
        "machines, machine count, rooms, room count, stations, servers, capacity, bays, staff, workers, "
        "operators, resources, count, available, maschinen, raume, anzahl, anzahl maschinen, kapazitat, "
        "salles, capacite, maquinas, salas, capacidad, macchine"
    ),
    ColumnRole.RELEASE: (
        "release, releases, released, arrival, arrivals, arrive, arrives, arrived, ready, start, earliest, "
        "earliest start, available from, available at, appointment, check in time, drop off time, "
        "dropped off, eta, rel, rj, r j, r i, ankunft, freigabe, arrivee, llegada, arrivo"
    ),
    ColumnRole.DUE: (
        "due, dues, due back, due out, deadline, deadlines, promised, promise, promised for, finish by, "
        "done by, ready by, leave by, must leave by, leaves, needed by, complete by, latest, latest end, "
        "latest finish, pick up time, pickup time, departure, due in, target, "
        "dj, d j, d i, fallig, falligkeit, frist, termin, "
        "liefertermin, echeance, plazo, scadenza"
    ),
    ColumnRole.WEIGHT: (
        "weight, weights, priority, priorities, priority weight, priority level, prio, importance, "
        "urgency, penalty, wt, wj, w j, w i, gewicht, prioritat, poids, priorite, peso, prioridad, priorita"
    ),
    ColumnRole.DATE: "date, day",
    Derived.TOTAL: (
        "total, totals, sum, sums, grand total, subtotal, sub total, row total, column total, overall, "
        "total work, total load, total duration, total processing, average, avg, mean, σ, ∑, summe, "
        "gesamt, insgesamt, gesamtergebnis, somme, totaux, totale, totaal, suma, итого, 合计, 合計, "
        "makespan, lower bound, upper bound, optimum, utilization, utilisation"
    ),
    ColumnRole.IGNORE: (
        "note, notes, comment, comments, remark, remarks, description, status, age, sex, gender, phone, "
        "email, birth, dob, quantity, qty, bemerkung, notiz, kommentar, remarque, notas, "
        "price, cost, year"
    ),
    Derived.END: ("end, ends, finish, completion, ende, fin"),
}
_VOCABULARY = {meaning: [word.strip() for word in words.split(",")] for meaning, words in _WORDS.items()}
_MEANINGS = {word: meaning for meaning, words in _VOCABULARY.items() for word in words}
_SERIAL_WORDS = frozenset(_VOCABULARY[ColumnRole.ID])
_FILLERS = _SERIAL_WORDS | {
    *("time", "times", "date", "dates", "name", "at", "by", "of", "the"),
    *("expected", "planned", "scheduled", "estimated", "available", "parallel", "identical", "how", "many"),
}
_SETTINGS = {
    **dict.fromkeys(("time unit", "time units", "unit", "units", "zeiteinheit"), "time_unit"),
    **dict.fromkeys(("start time", "start of day", "day starts", "day starts at", "opens at"), "start_time"),
    "start date": "start_date",
}
_MAYBE_TOTAL = re.compile(
    r"(sub)?total[es]?\b.*|.*\btotal|sum .*|all( .*)?|m(ax|in)(imum)?"
    r"|((machine|cent(er|re)|station|room|job) )?(work ?)?load( per .*)?"
)
_COUNTED = re.compile(r"(?i)(.+)[(\[] ?(\d+) (?:room|machine|station|bay)s? ?[)\]]", re.DOTALL)
_EQUIPMENT = re.compile("(work ?)?(cent(er|re)|mas?chine|station|resource|department)")
_COUNT_LABELS = ("machine", "qty", "quantity", "units", "technicians", "mechanics", "nurses", "doctors")
# Beginnings of words that only hint at a meaning, which the column's values must bear out.
_STEMS = {
    ColumnRole.DUE: re.compile(r"deliver|ship|liefer|entrega|livraison|consegna|prazo|lever|limit"),
    ColumnRole.RELEASE: re.compile(r"receiv|eingang|ingreso|chegada|aankomst|disponib"),
}
_NAME_PART = re.compile(
    r"(first|last|given|family|middle|sur|fore|vor|nach|familien) ?names?"
    r"|first|last|prenom|apellidos?|cognome"
)
_RANKED = re.compile(
    r"(?i)\brank|\brang\b|\b1 ?(?:=|:|-|is) ?(?:high|most|top|first|urgent|best|h[oö]ch|max)"
)
_LONGEST = 60


def loosely(name: str) -> str:
    """`folded`, and without what a spreadsheet drops: it saves the name 007 as 7."""
    return folded(clean_name(name)).lstrip("0'")


def meaning(text: str) -> Meaning | None:
    return None if isinstance(text, Verbatim) or len(text) > _LONGEST else _meaning(text)


@lru_cache(maxsize=1024)
def _meaning(text: str) -> Meaning | None:
    if re.search(r"(?i)[(\[](kg|lbs?|g|t)[)\]]", text):
        return ColumnRole.IGNORE  # a weight, but not that of the job
    if re.fullmatch(r"[^/\\]+[/\\][^/\\]+", text):
        # A corner cell, such as Job\Machine, or two words for one thing, such as Arrival/Release.
        down, across = map(_meaning, re.split(r"[/\\]", text))
        if down is across or (down is ColumnRole.NAME and across in (ColumnRole.CENTER, ColumnRole.MACHINES)):
            return down
    words = key(text).split()
    found = _phrase_meaning(words) or _phrase_meaning(key(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text)).split())
    # Whatever it is that `Invoice no.` numbers, it is not a center.
    return found or (ColumnRole.ID if words and words[-1] in ("id", "no", "nr", "number", "#") else None)


def _phrase_meaning(words: list[str]) -> Meaning | None:
    """Tries the phrase itself, then the phrase without the words that only qualify it."""
    found = _MEANINGS.get(" ".join(words))
    if found or not words:
        return found
    if len(words) > 1 and len(words[-1]) > 1 and words[-1] in UNIT_WORDS:
        return _phrase_meaning(words[:-2] if words[-2] == "in" else words[:-1])
    if words[-2:-1] == ["per"] and _MEANINGS.get(words[-1]) in (ColumnRole.NAME, ColumnRole.CENTER):
        return _phrase_meaning(words[:-2])
    core = [word for word in words if word not in _FILLERS] or words[-1:]
    if len(words) == 1:
        core = [re.sub("(time|date|name|id)s?$", "", words[0])]
    found = _MEANINGS.get(" ".join(core))
    if found is None and len(core) == 2:
        first, second = map(_MEANINGS.get, core)
        # `Order total`, `Task runtime` and `Anzahl Räume`.
        of_job = first is ColumnRole.NAME and second in (*JOB_FIGURES, Derived.TOTAL)
        of_center = first is ColumnRole.CENTER and second is ColumnRole.TIME
        return second if of_job or of_center or first is second is ColumnRole.MACHINES else None
    return ColumnRole.ID if found is ColumnRole.NAME and not _SERIAL_WORDS.isdisjoint(words) else found


def hints(text: str) -> set[Meaning]:
    """What its words mean one by one, as in `Promised delivery`. That alone decides nothing."""
    words = [] if isinstance(text, Verbatim) else key(text).split()
    found = {_MEANINGS[word] for word in words if word in _MEANINGS}
    return found | {kind for kind, stem in _STEMS.items() if any(map(stem.match, words))}


def is_name_part(heading: str) -> bool:
    return not isinstance(heading, Verbatim) and _NAME_PART.fullmatch(key(heading)) is not None


def is_ranked(heading: str) -> bool:
    """Whether it says that 1 comes first, as `Priority (1 = highest)` does."""
    about = meaning(heading) is ColumnRole.WEIGHT or ColumnRole.WEIGHT in hints(heading)
    return about and _RANKED.search(heading[:200]) is not None


def center_rank(heading: str) -> int:
    """Lower for the heading that more surely names the centers."""
    words = _VOCABULARY[ColumnRole.CENTER]
    return next((rank for rank, word in enumerate(words) if key(heading).startswith(word)), len(words))


def is_equipment(heading: str) -> bool:
    """Whether the heading can only mean centers. `Test` and `Task` may mean other things."""
    return (
        meaning(heading) in (ColumnRole.CENTER, ColumnRole.MACHINES)
        and _EQUIPMENT.match(key(heading)) is not None
    )


def is_numbered_job(text: str) -> bool:
    """Whether this is a name such as `Job 3`, `Patient B` or `J3`."""
    stem = re.fullmatch(r"(\D+?)(?: ?\d+| [a-z])", key(text))
    return stem is not None and stem[1] in ("j", *_VOCABULARY[ColumnRole.NAME])


def unit_mentioned(text: str) -> str | None:
    """The unit in `X-ray (min)`, `Duration minutes` or `All times in hours`."""
    if isinstance(text, Verbatim):
        return None
    words = BRACKETED.findall(text[:200]) + re.findall(r"(?i)\bin (\w{3,})\b", text[:200])
    if meaning(text) not in (None, ColumnRole.IGNORE):
        words += key(text).split()[-1:]
    # Any other single letter is too often something else, as in `Lathe (M)`.
    units = (unit_named(word) for word in words if len(word) > 1 or word in ("h", "s"))
    return next(filter(None, units), None)


def with_count(text: str) -> tuple[str, str] | None:
    """The name and the machine count in a heading such as `Lab (2 rooms)`."""
    match = None if isinstance(text, Verbatim) else _COUNTED.fullmatch(text[:200])
    return None if match is None else (match[1].strip(), match[2])


def setting_named(text: str) -> str | None:
    """The keyword of `Instance` that a label such as `Time unit` stands for."""
    return None if isinstance(text, Verbatim) else _SETTINGS.get(key(text))


def labels_counts(text: str) -> bool:
    """Whether a row with this label gives machine counts. Over a column, `Qty` means something else."""
    return meaning(text) is ColumnRole.MACHINES or (
        not isinstance(text, Verbatim) and key(text) in _COUNT_LABELS
    )


def may_be_total(text: str) -> bool:
    """Whether it means a total if the numbers bear that out. `Max` may also be a patient."""
    return meaning(text) is ColumnRole.TIME or _MAYBE_TOTAL.fullmatch(key(text)) is not None


def is_special_job(name: str) -> bool:
    """Whether a reader could take a row with this label for something other than a job."""
    kinds = (Derived.TOTAL, *JOB_FIGURES)
    return bool(meaning(name) in kinds or labels_counts(name) or setting_named(name) or may_be_total(name))


def is_special_center(name: str) -> bool:
    """Whether a reader could take a column with this heading for something other than a center."""
    return bool(meaning(name) or hints(name) & {*JOB_FIGURES} or may_be_total(name) or with_count(name))


def has_meaning(text: str) -> bool:
    """Whether a reader could take this name for more than a name."""
    return is_special_job(text) or is_special_center(text) or unit_mentioned(text) is not None
