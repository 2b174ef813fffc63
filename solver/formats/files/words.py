"""The everyday words that give a row or a column a meaning, and names that must not be taken for them."""

import re
import unicodedata
from enum import Enum, auto
from functools import lru_cache


class Verbatim(str):
    """A name that means nothing but itself, even if it is `Total`."""


class Role(Enum):
    JOB = auto()
    SERIAL = auto()  # numbers the rows, and names them where nothing else does
    CENTER = auto()
    DURATION = auto()
    MACHINES = auto()
    RELEASE = auto()
    DUE = auto()
    WEIGHT = auto()
    TOTAL = auto()
    REMARK = auto()
    END = auto()


_WORDS = {
    Role.JOB: (
        "job, jobs, name, names, patient, patients, order, orders, work order, customer, client, product, "
        "part, item, vehicle, car, sample, person, student, case, full name, last name, surname, "
        "first name, lot, batch, "
        "ticket, auftrag, kunde, tache, nom, commande, trabajo, paciente, nombre, pedido, lavoro, "
        "paziente, nome"
    ),
    Role.SERIAL: ("id, no, nr, num, number, #, index, row, ref, unnamed 0, mrn, sku, serial"),
    # In order of preference, where a table has several.
    Role.CENTER: (
        "center, centre, work center, work centre, workcenter, station, workstation, work station, "
        "department, machine, resource, room, stage, test, exam, examination, service, procedure, "
        "treatment, operation, task, activity, step, process, maschine, arbeitsplatz, poste, maquina, "
        "estacion, macchina"
    ),
    Role.DURATION: (
        "duration, processing, process time, proc, time, times, minutes, min, mins, hours, seconds, "
        "length, service time, p, pt, pij, dauer, zeit, minuten, bearbeitungszeit, duree, duracion, "
        "tiempo, durata, run time, runtime, cycle time, machining time"
    ),
    Role.MACHINES: (
        "machines, machine count, rooms, room count, stations, servers, capacity, bays, staff, workers, "
        "operators, resources, count, available, maschinen, raume, anzahl, anzahl maschinen, kapazitat, "
        "salles, capacite, maquinas, salas, capacidad, macchine"
    ),
    Role.RELEASE: (
        "release, releases, released, arrival, arrivals, arrive, arrives, arrived, ready, start, earliest, "
        "earliest start, available from, available at, appointment, check in time, drop off time, "
        "dropped off, eta, rel, rj, r j, ankunft, freigabe, arrivee, llegada, arrivo"
    ),
    Role.DUE: (
        "due, dues, due back, due out, deadline, deadlines, promised, promise, promised for, finish by, "
        "done by, ready by, leave by, must leave by, leaves, needed by, complete by, latest, latest end, "
        "latest finish, pick up time, pickup time, departure, due in, target, "
        "dj, d j, fallig, falligkeit, frist, termin, "
        "liefertermin, echeance, plazo, scadenza"
    ),
    Role.WEIGHT: (
        "weight, weights, priority, priorities, priority weight, priority level, prio, importance, "
        "urgency, penalty, wt, wj, w j, gewicht, prioritat, poids, priorite, peso, prioridad, priorita"
    ),
    Role.TOTAL: (
        "total, totals, sum, sums, grand total, subtotal, sub total, row total, column total, overall, "
        "total work, total load, total duration, total processing, average, avg, mean, σ, ∑, summe, "
        "gesamt, insgesamt, gesamtergebnis, somme, totaux, totale, totaal, suma, итого, 合计, 合計, "
        "makespan, lower bound, upper bound, optimum, utilization, utilisation"
    ),
    Role.REMARK: (
        "note, notes, comment, comments, remark, remarks, description, status, age, sex, gender, phone, "
        "email, date, day, birth, dob, quantity, qty, bemerkung, notiz, kommentar, remarque, notas, "
        "price, cost, year"
    ),
    Role.END: ("end, ends, finish, completion, ende, fin"),
}
_VOCABULARY = {role: [word.strip() for word in words.split(",")] for role, words in _WORDS.items()}
_ROLES = {word: role for role, words in _VOCABULARY.items() for word in words}
_SERIAL_WORDS = frozenset(_VOCABULARY[Role.SERIAL])
_FILLERS = _SERIAL_WORDS | {
    *("time", "times", "date", "dates", "name", "at", "by", "of", "the"),
    *("expected", "planned", "scheduled", "estimated", "available", "parallel", "identical", "how", "many"),
}
_UNITS = {
    word: unit
    for unit, words in {
        "seconds": "s sec secs second seconds sek sekunden",
        "minutes": "m min mins minute minutes minuten minutos",
        "hours": "h hr hrs hour hours std stunden heures horas",
        "days": "d day days tage jours",
    }.items()
    for word in words.split()
}
_SETTINGS = {
    **dict.fromkeys(("time unit", "time units", "unit", "units", "zeiteinheit"), "time_unit"),
    **dict.fromkeys(("start time", "start of day", "day starts", "day starts at", "opens at"), "start_time"),
}
_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_MAYBE_TOTAL = re.compile(
    r"(sub)?total[es]?\b.*|.*\btotal|sum .*|all( .*)?|m(ax|in)(imum)?"
    r"|((machine|cent(er|re)|station|room|job) )?(work ?)?load( per .*)?"
)
_COUNTED = re.compile(r"(?i)(.+)[(\[] ?(\d+) (?:room|machine|station|bay)s? ?[)\]]")
_EQUIPMENT = re.compile("(work ?)?(cent(er|re)|mas?chine|station|resource|department)")
_COUNT_LABELS = ("machine", "qty", "quantity", "units", "technicians", "mechanics", "nurses", "doctors")
_LONGEST = 60


def key(text: str) -> str:
    """Lower-case words with no accents, punctuation or brackets: `Due_Date (h)` gives `due date`."""
    bare = unicodedata.normalize("NFKD", _BRACKETED.sub(" ", text[:_LONGEST]))
    return " ".join(
        re.findall(r"[^\W_]+|[#∑]", "".join(c for c in bare if not unicodedata.combining(c)).casefold())
    )


def folded(name: str) -> str:
    """What is left of a name without its letter case, its spacing and the way its accents are stored."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def role(text: str) -> Role | None:
    return None if isinstance(text, Verbatim) or len(text) > _LONGEST else _role(text)


@lru_cache(maxsize=1024)
def _role(text: str) -> Role | None:
    if re.search(r"(?i)[(\[](kg|lbs?|g|t)[)\]]", text):
        return Role.REMARK  # a weight, but not that of the job
    if re.fullmatch(r"[^/\\]+[/\\][^/\\]+", text):
        # A corner cell, such as Job\Machine, or two words for one thing, such as Arrival/Release.
        down, across = map(_role, re.split(r"[/\\]", text))
        if down is across or (down is Role.JOB and across in (Role.CENTER, Role.MACHINES)):
            return down
    words = key(text).split()
    found = _phrase_role(words) or _phrase_role(key(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text)).split())
    # Whatever it is that `Invoice no.` numbers, it is not a center.
    return found or (Role.SERIAL if words and words[-1] in ("id", "no", "nr", "number", "#") else None)


def _phrase_role(words: list[str]) -> Role | None:
    """Tries the phrase itself, then the phrase without the words that only qualify it."""
    found = _ROLES.get(" ".join(words))
    if found or not words:
        return found
    if len(words) > 1 and len(words[-1]) > 1 and words[-1] in _UNITS:
        return _phrase_role(words[:-2] if words[-2] == "in" else words[:-1])
    if words[-2:-1] == ["per"] and _ROLES.get(words[-1]) in (Role.JOB, Role.CENTER):
        return _phrase_role(words[:-2])
    core = [word for word in words if word not in _FILLERS] or words[-1:]
    if len(words) == 1:
        core = [re.sub("(time|date|name|id)s?$", "", words[0])]
    found = _ROLES.get(" ".join(core))
    if found is None and len(core) == 2 and _ROLES.get(core[0]) is Role.JOB:
        found = _ROLES.get(core[1])
        return found if found in (Role.RELEASE, Role.DUE, Role.WEIGHT, Role.TOTAL) else None
    return Role.SERIAL if found is Role.JOB and not _SERIAL_WORDS.isdisjoint(words) else found


def center_rank(heading: str) -> int:
    """Lower for the heading that more surely names the centers."""
    words = _VOCABULARY[Role.CENTER]
    return next((rank for rank, word in enumerate(words) if key(heading).startswith(word)), len(words))


def is_equipment(heading: str) -> bool:
    """Whether the heading can only mean centers. `Test` and `Task` may mean other things."""
    return role(heading) in (Role.CENTER, Role.MACHINES) and _EQUIPMENT.match(key(heading)) is not None


def is_numbered(text: str, kind: Role) -> bool:
    """Whether this is a name such as `Job 3`, `Patient B` or `J3`."""
    stem = re.fullmatch(r"(\D+?)(?: ?\d+| [a-z])", key(text))
    return stem is not None and (_ROLES.get(stem[1]) is kind or stem[1] == ("j" if kind is Role.JOB else "m"))


def unit_named(word: str) -> str | None:
    return _UNITS.get(word.strip("()[]. ").casefold())


def unit_mentioned(text: str) -> str | None:
    """The unit in `X-ray (min)`, `Duration minutes` or `All times in hours`."""
    if isinstance(text, Verbatim):
        return None
    words = _BRACKETED.findall(text[:200]) + re.findall(r"(?i)\bin (\w{3,})\b", text[:200])
    if role(text) not in (None, Role.REMARK):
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
    loose = not isinstance(text, Verbatim) and key(text) in _COUNT_LABELS
    return loose or role(text) is Role.MACHINES


def may_be_total(text: str) -> bool:
    """Whether it means a total if the numbers bear that out. `Max` may also be a patient."""
    return role(text) is Role.DURATION or _MAYBE_TOTAL.fullmatch(key(text)) is not None


def has_meaning(text: str) -> bool:
    """Whether a reader could take this name for more than a name."""
    return bool(
        role(text)
        or labels_counts(text)
        or setting_named(text)
        or unit_mentioned(text)
        or may_be_total(text)
        or with_count(text)
    )
