"""`python_viterbi.py FOLDER` times NLTK's `ViterbiParser` on a workload, and prints what it found."""

import json
import math
import sys
import time
from pathlib import Path

import nltk


def main() -> None:
    folder = Path(sys.argv[1])
    parser = nltk.ViterbiParser(nltk.PCFG.fromstring((folder / "grammar.cfg").read_text("utf-8")), max_time=None)
    lines = (folder / "strings.txt").read_text("utf-8").splitlines()
    started = time.perf_counter()
    answers = [math.log(next(parser.parse(line.split())).prob()) for line in lines]
    json.dump({"answers": answers, "seconds": time.perf_counter() - started}, sys.stdout)


if __name__ == "__main__":
    main()
