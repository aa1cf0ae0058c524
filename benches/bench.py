"""Prints the tables of docs/performance.md. `scripts/bench` installs and builds what this needs."""

import os
import sys

import workloads
from measure import Run, counting, nltk_viterbi, our_check, our_process, python_process, recognition
from server_table import server_table
from shapes import SHAPES
from tables import GIVEN_UP, duration, header, lead, rounded, row, show, size, times
from workloads import Workload

ROUNDS = 3
"""Engines that are compared take turns this often, as the speed of the machine varies."""


def main() -> None:
    tables = {
        "recognition": recognition_table,
        "weights": weights_table,
        "process": process_table,
        "server": server_table,
        "shapes": shapes_table,
    }
    names = sys.argv[1:] or list(tables)
    if not set(names) <= set(tables):
        sys.exit(f"usage: scripts/bench [{'] ['.join(tables)}]")
    if not workloads.CORPUS.is_dir():
        print(f"The real grammars are skipped: no corpus at {workloads.CORPUS}", file=sys.stderr)
    for name in names:
        tables[name]()
        print()


def recognition_table() -> None:
    header("Recognition, one thread", "cfg-lsp (+ preparing)", "gearley (+ preparing)", "Ratio")
    expression, brackets = workloads.arithmetic(10_000), workloads.brackets("random", 10_000)
    for workload in [
        *published(),
        *([workloads.c_program()] if workloads.CORPUS.is_dir() else []),
        expression,
        workloads.spoiled(expression),
        workloads.brackets("nested", 10_000),
        brackets,
        workloads.spoiled(brackets),
        workloads.arithmetic(1_000),
        workloads.ambiguous(1_000),
    ]:
        ours, *theirs = in_turns(workload, "cfg-lsp", "gearley-hinted", "gearley")
        best = min((run for run in theirs if run), key=lambda run: run.seconds, default=None)
        row(workload.title, show(ours), show(best), lead(finished(ours), best))
    for short, long in [
        (workloads.odd(1_001), workloads.odd(10_001)),
        (workloads.spoiled(brackets), workloads.spoiled(workloads.brackets("random", 100_000))),
    ]:
        small, large = (finished(recognition("cfg-lsp", workload)) for workload in (short, long))
        row(long.title, show(large), "", times(large.seconds / small.seconds, "the time of a tenth"))


def weights_table() -> None:
    header("Weights and counts, one thread", "cfg-lsp", "Against", "Ratio")
    if workloads.CORPUS.is_dir():
        short = workloads.treebank(10)
        [ours], theirs = in_turns(short, "cfg-lsp-best"), nltk_viterbi(short)
        against = f"NLTK's `ViterbiParser`: {show(theirs)}"
        row(f"best trees, {short.title}", show(ours), against, lead(finished(ours), theirs))
        whole = workloads.treebank(40)
        verdicts, *scored = map(finished, in_turns(whole, "cfg-lsp", "cfg-lsp-best", "cfg-lsp-total"))
        for title, run in zip(["best trees", "totals"], scored, strict=True):
            ratio = times(run.seconds / verdicts.seconds, "the time")
            row(f"{title}, {whole.title}", show(run), f"our verdicts: {duration(verdicts.seconds)}", ratio)
    if first_release := os.environ.get("FIRST_RELEASE_BIN"):
        workload = workloads.ambiguous(300)
        new, old = counting([os.environ["CFG_LSP_BIN"], first_release], workload)
        row(f"counting, {workload.title}", show(new), f"commit 7e79539: {show(old)}", lead(new, old))


def process_table() -> None:
    header("The whole process", "cfg-lsp", "NLTK", "pyformlang", "Ratio to the faster")
    for workload in [*published(), workloads.ambiguous(100)]:
        ours = our_process(workload)
        theirs = [python_process(peer, workload) for peer in ("nltk", "pyformlang")]
        best = min((run for run in theirs if run), key=lambda run: run.seconds, default=None)
        row(workload.title, show(ours), *map(show, theirs), lead(ours, best))


def shapes_table() -> None:
    sizes = [400_000, 4_000_000]
    header("`cfg-lsp check`", "0.4 MB", "4 MB", "Time", "Memory for each byte")
    for title, make in SHAPES.items():
        small, large = (our_check(make(length)) for length in sizes)
        growth = large.seconds / small.seconds
        cells = [f"{duration(run.seconds)}, {size(run.megabytes)}{', refused' * run.refused}" for run in (small, large)]
        row(title, *cells, times(growth), rounded(large.megabytes * 1e6 / sizes[1]))


def in_turns(workload: Workload, *engines: str) -> list[Run | None]:
    """The best run of each engine. One that takes a second or more for the strings runs once."""
    best = [recognition(engine, workload) for engine in engines]
    for _ in range(ROUNDS - 1):
        for place, (engine, run) in enumerate(zip(engines, best, strict=True)):
            if run and run.seconds < 1:
                best[place] = min(run, recognition(engine, workload) or run, key=lambda one: one.seconds)
    return best


def finished(run: Run | None) -> Run:
    return run or sys.exit(f"cfg-lsp took {GIVEN_UP}")


def published() -> list[Workload]:
    return [workloads.published(name) for name in ("ATIS", "CommandTalk") if workloads.CORPUS.is_dir()]


if __name__ == "__main__":
    main()
