"""cfg-lsp and NLTK read generated files alike, and NLTK still reads them after a conversion."""

import json
import os
import random
import subprocess
import unittest

from nltk import CFG, PCFG
from nltk.grammar import is_nonterminal

NAMES = [
    "S",
    "NP",
    "VP",
    "det",
    "noun_2",
    "VP/NP",
    "NP^<S>",
    "Proper-Noun",
    "_x",
    "1st",
    "É",
    "名词",
    "a",
    "e",
    "E",
    "T0",
    "/x",
    "A<B",
]
TERMINALS = [
    "a",
    "S",
    "e",
    "the",
    "it's",
    'a "b"',
    "|",
    "->",
    "#",
    "# 0.5",
    " ",
    "\\",
    "[0.5]",
    "ε",
    "niño",
    ";",
    "//",
    "<b>",
]


def quoted(rng, terminal):
    quote = '"' if "'" in terminal else "'" if '"' in terminal else rng.choice("'\"")
    return quote + terminal + quote


def body(rng, names, terminals):
    text = ""
    for _ in range(rng.choice([0, 1, 1, 2, 2, 3])):
        symbol = rng.choice(names) if rng.random() < 0.5 else quoted(rng, rng.choice(terminals))
        may_touch = text.endswith(("'", '"')) or symbol.startswith(("'", '"'))
        text += rng.choice([" ", " ", " ", "\t", " \\\n  ", "" if may_touch else "  "]) + symbol
    return text


def generate(seed):
    """A file that quotes some terminal, and whether it has weights."""
    rng = random.Random(seed)
    names, terminals = rng.sample(NAMES, rng.randint(1, 5)), rng.sample(TERMINALS, 3)
    heads = names[: rng.randint(max(1, len(names) - 1), len(names))]
    # With only small letters for heads, a capital with no rule is a token, as documented.
    if all(head[0].islower() for head in heads):
        heads = names
    weighted = rng.random() < 0.3
    lines = []
    for head in heads:
        bodies = [body(rng, names, terminals) for _ in range(rng.choice([1, 2, 4]))]
        if head == heads[-1]:
            bodies[0] += " " + quoted(rng, terminals[0])
        weight = rng.choice([" [{}]", "[{}]"]).format(1 / len(bodies)) if weighted else ""
        arrow = rng.choice(["", "  "]) + head + rng.choice([" ->", "\t->", "   -> "])
        between = rng.choice([" |", "|", " \\\n |", "\n" + arrow])
        lines.append(arrow + between.join(one + weight for one in bodies) + rng.choice(["", " "]))
        lines += rng.choices(["", "# it's -> a | note", "  ## more"], k=rng.randint(0, 1))
    if rng.random() < 0.3:
        lines.insert(rng.randint(0, len(lines)), rng.choice(["%start ", "% start "]) + rng.choice(heads))
    return "\n".join(lines).replace("\n", rng.choice(["\n", "\r\n"])) + rng.choice(["", "\n"]), weighted


def cfg_lsp(text, command, *arguments):
    return subprocess.run(
        [os.environ["CFG_LSP_BIN"], command, "-", *arguments], input=text.encode(), capture_output=True, check=False
    )


def ours(text):
    run = cfg_lsp(text, "info", "--format", "json")
    info = json.loads(run.stdout or "null")

    def symbols(rule):
        return tuple(next(iter(symbol.items())) for symbol in rule["body"])

    return info and (info["start"], {(rule["head"], symbols(rule)) for rule in info["rules"]})


def theirs(grammar):
    def symbols(rule):
        return tuple(("variable", item.symbol()) if is_nonterminal(item) else ("terminal", item) for item in rule.rhs())

    return grammar.start().symbol(), {(rule.lhs().symbol(), symbols(rule)) for rule in grammar.productions()}


class Agreement(unittest.TestCase):
    def test_generated_files_have_the_same_meaning(self):
        for seed in range(2000):
            text, weighted = generate(seed)
            with self.subTest(seed=seed, text=text):
                self.assertEqual(ours(text), theirs((PCFG if weighted else CFG).fromstring(text)))

    def test_converted_files_load_in_nltk_in_normal_form(self):
        converted = 0
        for seed in range(500):
            text, weighted = generate(seed)
            run = cfg_lsp(text, "cnf", "--cnf", "kozen")
            with self.subTest(seed=seed, text=text):
                if b"language" in run.stderr and run.returncode == 1:
                    continue
                self.assertEqual(run.returncode, 0, run.stderr)
                result = run.stdout.decode()
                grammar = (PCFG if weighted else CFG).fromstring(result)
                self.assertTrue(grammar.is_chomsky_normal_form(), result)
                self.assertEqual(ours(result), theirs(grammar), result)
                converted += 1
        self.assertGreater(converted, 200)


if __name__ == "__main__":
    unittest.main()
