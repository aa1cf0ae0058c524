"""cfg-lsp and NLTK's probabilistic parsers agree on small random grammars, also after a conversion."""

import itertools
import json
import math
import random
import unittest

from agreement import cfg_lsp
from nltk import PCFG, InsideChartParser, ViterbiParser

STRINGS = [" ".join(string) for length in range(1, 5) for string in itertools.product("ab", repeat=length)]


def generate(seed):
    """It has no ε-rule and no unit cycle, as NLTK's parsers leave those out of their sums."""
    rng = random.Random(seed)
    names = ["S", "A", "B", "C"][: rng.randint(2, 4)]
    lines = []
    for place, head in enumerate(names):
        bodies = {"'a'" if place % 2 else "'b'", *rng.sample(names[place + 1 :], min(1, len(names) - place - 1))}
        bodies |= {" ".join(rng.choices([*names, "'a'", "'b'"], k=rng.randint(2, 3))) for _ in range(2)}
        counts = {body: rng.randint(1, 9) for body in sorted(bodies)}
        lines.append(f"{head} -> " + " | ".join(f"{body} [{n / sum(counts.values())}]" for body, n in counts.items()))
    return "\n".join(lines) + "\n"


def all_trees(grammar, string):
    return sorted((tree.prob() for tree in InsideChartParser(grammar).parse(string.split())), reverse=True)


class Probabilities(unittest.TestCase):
    def test_best_trees_second_trees_and_totals_agree(self):
        ambiguous = 0
        for seed in range(40):
            text = generate(seed)
            grammar, converted = PCFG.fromstring(text), PCFG.fromstring(cfg_lsp(text, "cnf").stdout.decode())
            first, second = (
                json.loads(cfg_lsp(text, "cyk", *STRINGS, "--probability", "--nth", nth, "--format", "json").stdout)
                for nth in "01"
            )
            for string, best, next_best in zip(STRINGS, first, second, strict=True):
                with self.subTest(text=text, string=string):
                    trees = all_trees(grammar, string)
                    self.assertEqual(best["accepted"], bool(trees))
                    if not trees:
                        continue
                    [viterbi] = ViterbiParser(grammar, max_time=None).parse(string.split())
                    self.assertAlmostEqual(best["logProbability"], math.log(viterbi.prob()), places=9)
                    self.assertAlmostEqual(best["logTotal"], math.log(sum(trees)), places=9)
                    self.assertAlmostEqual(best["logTotal"], math.log(sum(all_trees(converted, string))), places=9)
                    if len(trees) > 1:
                        self.assertAlmostEqual(next_best["logProbability"], math.log(trees[1]), places=9)
                        ambiguous += 1
        self.assertGreater(ambiguous, 100)


if __name__ == "__main__":
    unittest.main()
