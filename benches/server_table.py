"""The table of the language server."""

import statistics
import time
from dataclasses import dataclass

import nltk
import workloads
from editor import Editor, Message, place
from tables import duration, header, row, size, spread, times


def server_table() -> None:
    figures = ["Median", "99th percentile", "Peak memory", "Ratio"]
    header("The server, over stdio", *figures)
    small = edit(workloads.classroom(), line=2, keystrokes=1000)
    title = "keystroke to diagnostics, 20 rules and 20 test strings"
    row(title, *spread(small.keystrokes), size(small.megabytes), "")
    if workloads.CORPUS.is_dir():
        commandtalk_rows(workloads.published("CommandTalk").grammar)


def commandtalk_rows(grammar: str) -> None:
    loading = statistics.median(nltk_load(grammar) for _ in range(5))
    lines = grammar.splitlines()
    line = next(n for n in range(len(lines) // 2, len(lines)) if len(lines[n].split()) > 4)
    one = edit(grammar, line, keystrokes=200)
    ratio = loading / statistics.median(one.keystrokes)
    cells = [*spread(one.keystrokes), size(one.megabytes)]
    shown = times(ratio, f"faster than NLTK's load, {duration(loading)}")
    row("keystroke to diagnostics, CommandTalk", *cells, shown)
    request_rows(grammar, line)
    crowded_rows(grammar, line)

    larger = workloads.repeated(grammar, 10)
    openings = [[edit(text, line, 0).opening for _ in range(5)] for text in (grammar, larger)]
    row("opening, CommandTalk", duration(statistics.median(openings[0])), "", "", "")
    ten = edit(larger, line, keystrokes=20)
    for title, (small, large) in {
        "opening": openings,
        "keystroke": [one.keystrokes, ten.keystrokes],
    }.items():
        growth = statistics.median(large) / statistics.median(small)
        cells = [duration(statistics.median(large)), "", size(ten.megabytes)]
        row(f"{title}, ten times CommandTalk", *cells, times(growth, "the time"))


def nltk_load(grammar: str) -> float:
    started = time.perf_counter()
    nltk.CFG.fromstring(grammar)
    return time.perf_counter() - started


def request_rows(grammar: str, line: int) -> None:
    """Each request follows a keystroke, so it finds nothing left by the one before."""
    text = grammar.splitlines()[line]
    body = text.index("->") + 3
    position = {"position": {"line": line, "character": body + 1}}
    screen = screen_at(line)
    requests = {
        "hover": position,
        "completion": position,
        "codeAction": {
            "range": place(line, body, body),
            "context": {"diagnostics": []},
        },
        "semanticTokens/range": {"range": screen},
        "semanticTokens/full": {},
    }
    editor = Editor()
    editor.open(grammar)
    for method, params in requests.items():
        seconds = []
        for number in range(50):
            editor.replace(*stroke(line, len(text), number))
            seconds.append(editor.request(method, params))
        row(f"`{method}`, CommandTalk", *spread(seconds), "", "")
    editor.close()


def crowded_rows(grammar: str, line: int) -> None:
    """An editor asks several things at each keystroke, and several threads answer."""
    end = len(grammar.splitlines()[line])
    screen: dict[str, Message] = {
        "semanticTokens/range": {"range": screen_at(line)},
        "inlayHint": {"range": screen_at(line)},
        "codeLens": {},
        "codeAction": {"range": place(line, end, end), "context": {"diagnostics": []}},
    }
    whole_file = screen | {"documentSymbol": {}, "foldingRange": {}, "semanticTokens/full": {}}
    for title, requests in {
        "keystroke with four requests for the screen, CommandTalk": screen,
        "the same with symbols, folds and all tokens too": whole_file,
    }.items():
        editor = Editor()
        editor.open(grammar)
        seconds = [editor.replace_and_ask(*stroke(line, end, number), requests) for number in range(100)]
        megabytes = editor.close()
        row(title, *spread(seconds), size(megabytes), "")
    pull: dict[str, Message] = {"diagnostic": {}}
    for title, requests in {
        "after 200 keys in 1 s, each with a pull, CommandTalk": pull,
        "the same with all seven requests too": whole_file | pull,
    }.items():
        editor = Editor(pulls=True)
        editor.open(grammar)
        strokes = [stroke(line, end, number) for number in range(200)]
        seconds = [editor.hurry(strokes, requests, gap=0.005) for _ in range(5)]
        megabytes = editor.close()
        row(title, duration(statistics.median(seconds)), "", size(megabytes), "")


def screen_at(line: int) -> Message:
    return {"start": {"line": line, "character": 0}, "end": {"line": line + 60, "character": 0}}


@dataclass(frozen=True)
class Session:
    opening: float
    keystrokes: list[float]
    megabytes: float


def edit(text: str, line: int, keystrokes: int) -> Session:
    editor = Editor()
    opening = editor.open(text)
    end = len(text.splitlines()[line])
    seconds = [editor.replace(*stroke(line, end, number)) for number in range(keystrokes)]
    return Session(opening, seconds, editor.close())


def stroke(line: int, end: int, number: int) -> tuple[Message, str]:
    """By turns types a symbol at the end of a rule and deletes it, so the grammar always changes."""
    return (place(line, end, end + 1), "") if number % 2 else (place(line, end, end), "X")
