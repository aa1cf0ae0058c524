"""Files of odd shapes, broken ones too. Time and memory must grow no faster than the file."""

from collections.abc import Callable
from itertools import count

RULE = "S -> a\n"
SETTING = "# cfg: cnf=sipser\n"


def _fill(opening: str, part: Callable[[int], str]) -> Callable[[int], str]:
    """A file that has numbered parts after its opening, up to a size in bytes."""

    def make(size: int) -> str:
        parts, length = [opening], len(opening)
        for number in count():
            if length >= size:
                break
            parts.append(part(number))
            length += len(parts[-1].encode())
        return "".join(parts) + "\n"

    return make


SHAPES: dict[str, Callable[[int], str]] = {
    "blank lines": _fill(RULE, lambda _: "\n"),
    "comment lines": _fill(RULE, lambda _: "#\n"),
    "settings": _fill(RULE, lambda n: f"# cfg: terminal=t{n}\n"),
    "test strings": _fill(RULE, lambda n: f"# reject: {n}\n"),
    "a chain of rules": _fill("", lambda n: f"N{n} -> N{n + 1} w\n"),
    "quoted rules": _fill("", lambda n: f"N{n} -> N{n + 1} 'w{n}' | 'x'\n"),
    "a lexicon in rows": _fill("Word -> a\n", lambda n: f"  | word{n}\n"),
    "yacc layout": _fill("", lambda n: f"  n{n}\n  : n{n + 1} 'x'\n  ;\n"),
    "rules on one line": _fill("S -> N0", lambda n: f"; N{n} -> N{n + 1} w"),
    "one rule again and again": _fill("", lambda _: "S->a\n"),
    "one long body": _fill("S -> ", lambda _: "ab"),
    "one long body with spaces": _fill("S -> ", lambda _: "a "),
    "one long name": _fill("S -> a\nT -> '", lambda _: "é"),
    "only bars": _fill("S -> a", lambda _: "|"),
    "EBNF": _fill("S -> 'x' r0\n", lambda n: f"r{n} -> r{n + 1}* w{n}\n"),
    "numbered rules": _fill("", lambda n: f"{n}. S -> a{n}\n"),
    "open quotes": _fill("S -> 'a' 'b' 'c'\n", lambda n: f"S -> 'w{n}' 'x\n"),
    "lines that are no rules": _fill(SETTING + RULE, lambda _: "?\n"),
    "a long header": lambda size: _fill(SETTING, lambda _: "a b\n")(size) + RULE,
    "variables with no rule": _fill("S -> 'a'", lambda n: f" V{n}"),
    "words that look like variables": _fill("Stmt -> go on", lambda _: " Stm"),
    "comments on one line": _fill("S -> 'a' A\nA -> S", lambda _: " /**/"),
    "doubtful comments": _fill(RULE, lambda _: "S -> a # b\n"),
    "configuration": _fill("", lambda n: f"k{n} = v\n"),
}
