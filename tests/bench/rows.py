"""What is measured: each row holds edt against a peer, as two shell commands."""

import sys
from dataclasses import dataclass, replace
from pathlib import Path
from shlex import quote

from inputs import FIRST_WORD


@dataclass(frozen=True)
class Side:
    command: str
    baseline: str = ""  # a command whose time is taken off, such as loading the file
    times_itself: bool = False  # it leaves the time that counts in the file `seconds`


@dataclass(frozen=True)
class Row:
    name: str
    peer_name: str
    target: float | None  # the highest ratio of wall time that is wanted
    inputs: tuple[str, ...]
    edt: Side
    peer: Side
    setup: str = ""
    agree: bool = True  # both sides must leave the same file `out`
    shows_memory: bool = True  # False where the measured program is no child of the command
    memory_target: float | None = None  # as a multiple of the first input's size


def edt(*statements: str) -> str:
    return "edt " + " ".join(f"-e {quote(statement)}" for statement in statements)


def edit(statement: str, source: str = "text") -> str:
    return edt(f"COPY FILE={source}", statement, "WRITE FILE=out")


def flushed(command: str) -> str:
    return f"{command} > out && sync out"


def repeated(command: str) -> str:
    return f"for round in $(seq 200); do {command} || exit; done"


def converted(source: str) -> str:
    there = edt(f"COPY FILE={source}", "WRITE FILE=out-between,CODE=EDF041")
    back = edt("COPY FILE=out-between,CODE=EDF041", "WRITE FILE=out,CODE=UTF8")
    return f"{there} && {back}"


def until_shown(word: str, program: str) -> Side:
    stopwatch = quote(str(Path(__file__).resolve().with_name("first_screen.py")))
    return Side(f"{quote(sys.executable)} {stopwatch} {quote(word)} {program} > seconds",
                times_itself=True)


def typing_into(source: str) -> Side:
    return Side(f"edt --keys keys {source} > /dev/null", f"edt --keys empty {source}")


def editing(source: str, script: str) -> Side:
    load = edt(f"COPY FILE={source}")
    return Side(f"{load} -f {script}", load)


CHANGE = "ON & CHANGE ALL 'License' TO 'Permit'"
DELETE = "ON & FIND 'License' DELETE"
SORT = "SORT & :1-8"
REGEX = "ON & CHANGE ALL REGEX 'Li([cz])en[sz]e? ([a-z]+)' TO '$2 $1'"
SED = "sed s/License/Permit/g"
TO_UTF8 = "iconv -f IBM1047 -t UTF-8"
TO_EBCDIC = "iconv -f UTF-8 -t IBM1047"
VIM_SCREEN = until_shown(FIRST_WORD, "vim -u NONE -i NONE -n text")
TEXT = ("text",)
EBCDIC_SETUP = f"test -e text.ebcdic || {TO_EBCDIC} text > text.ebcdic"


def change_against(name: str, peer_name: str, command: str) -> Row:
    return Row(name, peer_name, None, TEXT, Side(edit(CHANGE)), Side(command))


def tenfold(name: str, command: str, setup: str = "") -> Row:
    """`command` reads `text` or `text.ebcdic`; the large side gets ten copies of it."""
    source = "text.ebcdic" if setup else "text"
    copies = f"test -e ten-{source} || cat {' '.join([source] * 10)} > ten-{source}"
    large = Side(command.replace(f"={source}", f"=ten-{source}"))
    return Row(f"{name}-tenfold", "itself", 12, TEXT, large, Side(command),
               setup=f"{setup}\n{copies}", agree=False)


EBCDIC_CHANGE = edit(CHANGE, "text.ebcdic,CODE=EDF041")

ROWS = [
    Row("change", "sed", 0.5, TEXT, Side(edit(CHANGE)), Side(flushed(f"{SED} text")),
        memory_target=2),
    replace(change_against("change-floor", "cat", flushed("cat text")), target=1.25, agree=False),
    change_against("change-sd", "sd", flushed("sd -s License Permit < text")),
    change_against("change-vim", "vim -es",
                   "vim -u NONE -i NONE -n -es -c %s/License/Permit/g -c 'w out' -c q! text"
                   " && sync out"),
    change_against("change-ed", "ed",
                   r"printf ',s/License/Permit/g\nw out\n' | ed -s text && sync out"),
    Row("delete", "grep -vF", 1, TEXT, Side(edit(DELETE)), Side(flushed("grep -vF License text"))),
    Row("sort", "sort -s", 0.5, TEXT, Side(edit(SORT)), Side(flushed("sort -s -k1.1,1.8 text"))),
    Row("regex", "sed -E", 0.5, TEXT, Side(edit(REGEX)),
        Side(flushed(r"sed -E 's/Li([cz])en[sz]e? ([a-z]+)/\2 \1/g' text"))),
    Row("convert", "iconv", 0.7, TEXT, Side(converted("text")),
        Side(f"{TO_EBCDIC} text > out-between && sync out-between && "
             + flushed(f"{TO_UTF8} out-between"))),
    Row("ebcdic", "iconv|sed|iconv", 0.3, TEXT, Side(EBCDIC_CHANGE),
        Side(flushed(f"{TO_UTF8} text.ebcdic | {SED} | {TO_EBCDIC}")), setup=EBCDIC_SETUP),
    Row("loop", "gawk", 1.5, ("loop.edt", "loop.awk"),
        Side("edt -f loop.edt | tr -d ' ' | sed 's/^0*//' > out"), Side("gawk -f loop.awk > out")),
    Row("start", "sed", 2, ("empty",), Side(repeated(edt("GETVAR 'WORD'=#S1"))),
        Side(repeated(f"{SED} empty")), setup="edt-var set WORD Lizenz", agree=False),
    Row("getvar", "10 variables", 2, ("variables", "variables-ten", "lookups", "lookups-ten"),
        Side("EDT_TASK=large edt -x -f lookups"), Side("EDT_TASK=small edt -x -f lookups-ten"),
        setup="EDT_TASK=large edt-var load variables; EDT_TASK=small edt-var load variables-ten",
        agree=False),
    Row("edits", "100,000 lines", 2, ("text", "text-tenth", "edits", "edits-tenth"),
        editing("text", "edits"), editing("text-tenth", "edits-tenth"), agree=False),
    Row("getdata", "a tenth", 12, ("data", "data-tenth"), Side(edt("GETDATA FILE=data")),
        Side(edt("GETDATA FILE=data-tenth")), agree=False),
    Row("first-screen", "vim", 0.25, TEXT, until_shown(FIRST_WORD, "edt text"), VIM_SCREEN,
        agree=False, shows_memory=False),
    Row("ready-screen", "vim", None, TEXT, until_shown("EDT0875", "edt text"), VIM_SCREEN,
        agree=False, shows_memory=False),
    Row("keys", "100 lines", 1, ("text", "text-hundred", "keys", "empty"), typing_into("text"),
        typing_into("text-hundred"), agree=False),
    tenfold("change", edit(CHANGE)),
    tenfold("delete", edit(DELETE)),
    tenfold("sort", edit(SORT)),
    tenfold("convert", converted("text")),
    tenfold("ebcdic", EBCDIC_CHANGE, EBCDIC_SETUP),
]
