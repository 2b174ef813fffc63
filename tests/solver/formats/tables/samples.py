"""One shop in the many ways that people save it, and the moves that the tests of tables share."""

from solver import Instance
from solver.formats.detect import examine_text
from solver.formats.reading import Options

SHOP = Instance([[3, 2, 7], [2, 0, 4.5]], job_names=["Van", "Bus"], center_names=["Brakes", "Paint", "Oil"])
CLEAN = "Job,Brakes,Paint,Oil\nVan,3,2,7\nBus,2,,4.5\n"
HEAD, BODY = CLEAN.split("\n", 1)


def read(text, **options):
    return examine_text(text, Options(**options))


def said(reading):
    return " ".join(reading.notes)


SAME_SHOP = {
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "quoted decimal comma": CLEAN.replace("4.5", '"4,5"'),
    "sep line": "sep=~\r\n" + CLEAN.replace(",", "~"),
    "old line ends": CLEAN.replace("\n", "\r"),
    "doubled line ends": CLEAN.replace("\n", "\r\r\n"),
    "spaces": CLEAN.replace(",", " ,\xa0 "),
    "quotes with spaces": '"Job" , "Brakes" ,"Paint","Oil" \n' + BODY,
    "trailing separators": CLEAN.replace("\n", ",,\n"),
    "offset": ",,\n" + "".join(f",{line}\n\n" for line in CLEAN.splitlines()),
    "empty column": CLEAN.replace(",", ",,"),
    "blank corner": CLEAN.removeprefix("Job"),
    "no corner": CLEAN.removeprefix("Job,"),
    "unknown corner": CLEAN.replace("Job", "Fahrzeug"),
    "split corner": CLEAN.replace("Job", "Job \\ Machine"),
    "titles": "Workshop plan, week 12\nWeek,12\nCustomer,ACME\n2024\n\n" + CLEAN,
    "titles and blank corner": "Customer,ACME\nWeek:,12\n" + CLEAN.removeprefix("Job"),
    "comments": "# made on 3 May, 2024\n" + CLEAN + "# end, really\n",
    "group headings": ",Front,,Back\n" + CLEAN,
    "footnotes": CLEAN + "\nPrepared by,Planning\n* provisional\nSource: the log book\n",
    "section title": f"{HEAD}\nMorning:\n{BODY}",
    "totals": "Job,Brakes,Paint,Oil,SUM\nVan,3,2,7,12\nBus,2,,4.5,6.5\nGrand total,5,2,11.5,18.5\n",
    "unlabelled totals": "Job,Brakes,Paint,Oil,\nVan,3,2,7,12\nBus,2,,4.5,6.5\n,5,2,11.5,18.5\n",
    "worded totals": "Job,Brakes,Paint,Oil,Duration\nVan,3,2,7,12\nBus,2,,4.5,6.5\nAll cars,5,2,11.5,\n",
    "serial and notes": "No.,Vehicle,Brakes,Paint,Oil,Notes\n1,Van,3,2,7,\n2,Bus,2,,4.5,call first\n",
    "unused rows": "#,Job,Brakes,Paint,Oil,Total\n1,Van,3,2,7,12\n2,Bus,2,,4.5,6.5\n3,,,,,0\n4,,,,,0\n",
    "names last": "Brakes,Paint,Oil,What\n3,2,7,Van\n2,,4.5,Bus\n",
    "dash": CLEAN.replace(",,", ",–,"),
    "n/a": CLEAN.replace(",,", ",N/A,"),
    "other spellings": f"{HEAD}\nVan,+3.0,２,'7\nBus,2E+00,0,45e-1\n",
    "row of no units": f"{HEAD}\n,-,-,-\n{BODY}",
    "markdown": "| Job | Brakes | Paint | Oil |\n|---|--:|--:|--:|\n| Van | 3 | 2 | 7 |\n| Bus | 2 | | 4.5 |",
    "typed with spaces": "My shop\n     Brakes Paint Oil\nVan  3 2 7\nBus  2 - 4,5\n",
    "each line in one cell": "".join(f'"{line}"\n' for line in CLEAN.splitlines()),
    "operations": "Time,Machine,Job\n3,Brakes,Van\n2,Brakes,Bus\n2,Paint,Van\n4.5,Oil,Bus\n7,oil,van\n",
    "operations under one name": "JOB_ID;Work centre;Step;processingTime\nVan;Brakes;1;3\n;Paint;2;2\n"
    ";Oil;3;7\nBus;Brakes;1;2\n;Oil;2;4,5\nTotal;;;18,5\n",
    "operations with no headings": "Van,Brakes,3\nVan,Paint,2\nVan,Oil,7\nBus,Brakes,2\nBus,Oil,4.5\n",
    "in other words": "Auto,Ort,Wert\nVan,Brakes,3\nVan,Paint,2\nVan,Oil,7\nBus,Brakes,2\nBus,Oil,4.5",
}
