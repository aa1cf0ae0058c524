"""`python_peers.py PEER FOLDER` runs NLTK or pyformlang on a workload, and prints the verdicts."""

import json
import sys
from collections.abc import Callable
from pathlib import Path

Recogniser = Callable[[list[str]], bool]


def nltk_recogniser(text: str) -> Recogniser:
    import nltk

    grammar = nltk.CFG.fromstring(text)
    parser = nltk.LeftCornerChartParser(grammar, max_time=None)

    def accepts(tokens: list[str]) -> bool:
        try:
            chart = parser.chart_parse(tokens)
        except ValueError:  # A token is no terminal.
            return False
        return any(chart.select(start=0, end=len(tokens), lhs=grammar.start(), is_complete=True))

    return accepts


def pyformlang_recogniser(text: str) -> Recogniser:
    """pyformlang cannot read NLTK's notation, and takes symbols of one name for the same."""
    import nltk
    from pyformlang.cfg import CFG, Production, Terminal, Variable

    def convert(symbol: object) -> object:
        return Terminal(f"t:{symbol}") if isinstance(symbol, str) else Variable(f"v:{symbol}")

    read = nltk.CFG.fromstring(text)
    rules = {Production(convert(rule.lhs()), [convert(symbol) for symbol in rule.rhs()]) for rule in read.productions()}
    grammar = CFG(start_symbol=convert(read.start()), productions=rules)
    return lambda tokens: bool(grammar.contains([convert(token) for token in tokens]))


def main() -> None:
    prepare = {"nltk": nltk_recogniser, "pyformlang": pyformlang_recogniser}[sys.argv[1]]
    folder = Path(sys.argv[2])
    accepts = prepare((folder / "grammar.cfg").read_text("utf-8"))
    lines = (folder / "strings.txt").read_text("utf-8").splitlines()
    json.dump([accepts(line.split()) for line in lines], sys.stdout)


if __name__ == "__main__":
    main()
