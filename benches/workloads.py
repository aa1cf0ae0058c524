"""The grammars and strings that are timed."""

import json
import random
import re
import tempfile
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate
from pathlib import Path

import nltk

CORPUS = Path(__file__).absolute().parents[2] / "shared" / "corpus"
_SCRATCH = tempfile.TemporaryDirectory()


@dataclass(frozen=True)
class Workload:
    """A grammar in NLTK's notation, strings, and the verdicts that are known to be right."""

    title: str
    grammar: str
    strings: list[list[str]]
    verdicts: list[bool]
    best: list[float] = field(default_factory=list)
    """In a weighted grammar, the natural logarithm of the best tree's probability for each string."""
    totals: list[float] = field(default_factory=list)

    @cached_property
    def folder(self) -> Path:
        """Holds grammar.cfg, strings.txt and, for the engines that read no grammar, job.json."""
        folder = Path(tempfile.mkdtemp(dir=_SCRATCH.name))
        (folder / "grammar.cfg").write_text(self.grammar, "utf-8")
        lines = "".join(" ".join(string) + "\n" for string in self.strings)
        (folder / "strings.txt").write_text(lines, "utf-8")
        (folder / "job.json").write_text(json.dumps(self._job()), "utf-8")
        return folder

    def _job(self) -> dict[str, object]:
        grammar = (nltk.PCFG if self.best else nltk.CFG).fromstring(self.grammar)
        rules = grammar.productions()
        used = [symbol for rule in rules for symbol in (rule.lhs(), *rule.rhs())]
        symbols = list(dict.fromkeys([grammar.start(), *used]))
        terminals = [symbol for symbol in symbols if isinstance(symbol, str)]
        variables = [symbol for symbol in symbols if not isinstance(symbol, str)]
        ids = {symbol: number for number, symbol in enumerate(variables + terminals)}
        return {
            "variables": len(variables),
            "terminals": len(terminals),
            "rules": [(ids[rule.lhs()], [ids[symbol] for symbol in rule.rhs()]) for rule in rules],
            "weights": [rule.prob() for rule in rules] if self.best else [],
            "strings": [[ids.get(token) for token in string] for string in self.strings],
        }


def published(name: str) -> Workload:
    """One of NLTK's large grammars, with the sentences whose tree counts come with it."""
    text = (CORPUS / "nltk" / f"{name.lower()}_sentences.txt").read_text("latin-1")
    cases = re.findall(r"^(\d+) : (.*)$", text, re.MULTILINE)
    return Workload(
        f"{name}, {len(cases)} sentences",
        (CORPUS / "nltk" / f"{name.lower()}.cfg").read_text("latin-1"),
        [sentence.split() for _, sentence in cases],
        [trees != "0" for trees, _ in cases],
    )


def treebank(longest: int) -> Workload:
    """A grammar from the Penn Treebank, with those of its sentences that have at most `longest` words."""
    cases = json.loads((CORPUS / "treebank" / "sentences.json").read_text("utf-8"))
    cases = [case for case in cases if len(case["sentence"].split()) <= longest]
    return Workload(
        f"{len(cases)} sentences of up to {longest} words",
        (CORPUS / "treebank" / "wsj.pcfg").read_text("utf-8"),
        [case["sentence"].split() for case in cases],
        [True] * len(cases),
        [case["best"] for case in cases],
        [case["inside"] for case in cases],
    )


def c_program() -> Workload:
    tokens = (CORPUS / "c" / "tokens.txt").read_text("utf-8").split()
    return Workload(f"C, {len(tokens):,} tokens", (CORPUS / "c" / "c.cfg").read_text("utf-8"), [tokens], [True])


def ambiguous(length: int) -> Workload:
    return _one_string("`S → SS \\| a`", "S -> S S | 'a'\n", "a" * length)


def odd(length: int) -> Workload:
    """A very ambiguous grammar, and a string that it rejects only at the end."""
    return Workload(f"`S → SS \\| aa`, {length:,} tokens, rejected", "S -> S S | 'a' 'a'\n", [["a"] * length], [False])


def spoiled(workload: Workload) -> Workload:
    """One string with an opening bracket after it. To reject that, every way to read it must fail."""
    return Workload(f"{workload.title}, and one `(` more", workload.grammar, [[*workload.strings[0], "("]], [False])


def arithmetic(length: int) -> Workload:
    """A random expression of `length` tokens, less one, as every expression has an odd number."""
    rules = "E -> E '+' T | T\nT -> T '*' F | F\nF -> '(' E ')' | 'a'\n"
    choices = random.Random(length)
    tokens: list[str] = []
    depth = 0
    while True:
        while choices.random() < 0.2 and len(tokens) + depth + 4 < length:
            tokens.append("(")
            depth += 1
        tokens.append("a")
        while depth and choices.random() < 0.3:
            tokens.append(")")
            depth -= 1
        if len(tokens) + depth + 2 > length:
            return _one_string("`E → E+T \\| T` etc.", rules, "".join(tokens) + ")" * depth)
        tokens.append(choices.choice("+*"))


def brackets(shape: str, length: int) -> Workload:
    """Balanced brackets: `nested` all in one another, or `random`, a shuffle turned to balance."""
    string = "(" * (length // 2) + ")" * (length // 2)
    if shape == "random":
        steps = random.Random(length).sample(string, length)
        heights = list(accumulate(1 if step == "(" else -1 for step in steps))
        lowest = heights.index(min(heights)) + 1
        string = "".join(steps[lowest:] + steps[:lowest])
    rules = "S -> S S | '(' S ')' | '(' ')'\n"
    return _one_string(f"`S → SS \\| (S) \\| ()`, {shape}", rules, string)


def classroom() -> str:
    """Twenty rules and twenty test strings."""
    rules = """\
P -> S | S;P
S -> v=E | iEtS | wEdS | {P}
E -> E+T | E-T | T
T -> T*F | T/F | F
F -> (E) | -F | v | N
N -> D | DN
D -> 0 | 1
"""
    statements = ["v=v+1", "iv-10tv=(v*v)", "wvd{v=v-1;v=v/10}", "v=-(1+0)*v"]
    programs = [";".join(statements[: 1 + n % 4] * (1 + n // 8)) for n in range(10)]
    return rules + "".join(f"# accept: {text}\n# reject: {text}+\n" for text in programs)


def repeated(grammar: str, copies: int) -> str:
    """`copies` copies of CommandTalk, each with variables of its own, under one start."""
    rules = "".join(re.findall(r"^\w.*\n", grammar, re.MULTILINE))
    variable = re.compile(r'("[^"]*")|(\w+)')

    def copy(number: int) -> str:
        return variable.sub(lambda match: match[1] or f"{match[2]}{chr(65 + number)}", rules)

    starts = "".join(f"START -> SIGMA{chr(65 + number)}\n" for number in range(copies))
    return starts + "".join(copy(number) for number in range(copies))


def _one_string(name: str, grammar: str, string: str) -> Workload:
    return Workload(f"{name}, {len(string):,} tokens", grammar, [list(string)], [True])
