"""Runs one program on one workload, checks its answers, and measures it."""

import json
import os
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from workloads import Workload

PATIENCE = 60
"""The seconds after which a peer is given up."""


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    preparing: float = 0.0
    refused: bool = False


def recognition(engine: str, workload: Workload) -> Run | None:
    """The time of an engine of `recognise` for the strings alone; `None` if it was given up."""
    ran = _run([os.environ["RECOGNISE_BIN"], engine, str(workload.folder / "job.json")])
    if ran is None:
        return None
    report = json.loads(ran.output.splitlines()[-1])  # gearley may print a warning first.
    known = {"cfg-lsp-best": workload.best, "cfg-lsp-total": workload.totals}
    if engine in known:
        _check_logarithms(engine, workload, report["answers"], known[engine])
    else:
        _check(engine, workload, report["answers"])
    return Run(report["seconds"], ran.megabytes, report["preparing"])


def python_process(peer: str, workload: Workload) -> Run | None:
    """The time of `nltk` or `pyformlang` from start to exit; `None` if it was given up."""
    script = Path(__file__).with_name("python_peers.py")
    ran = _run([sys.executable, str(script), peer, str(workload.folder)])
    if ran is None:
        return None
    _check(peer, workload, json.loads(ran.output))
    return Run(ran.seconds, ran.megabytes)


def nltk_viterbi(workload: Workload) -> Run | None:
    """The time of NLTK's `ViterbiParser` for the strings alone; `None` if it was given up."""
    script = Path(__file__).with_name("python_viterbi.py")
    ran = _run([sys.executable, str(script), str(workload.folder)], PATIENCE * len(workload.strings))
    if ran is None:
        return None
    report = json.loads(ran.output)
    _check_logarithms("NLTK", workload, report["answers"], workload.best)
    return Run(report["seconds"], ran.megabytes)


def counting(binaries: list[str], workload: Workload) -> list[Run]:
    """For each build, the best of nine runs of `cfg-lsp cyk --count`, from start to exit."""
    grammar, strings = (str(workload.folder / name) for name in ("grammar.cfg", "strings.txt"))
    arguments = ["cyk", grammar, "--strings", strings, "--count", "--format", "json"]
    rounds = [
        [_run([binary, *arguments]) or sys.exit(f"{binary} took too long") for binary in binaries] for _ in range(9)
    ]
    counts = {json.loads(ran.output)[0]["trees"] for runs in rounds for ran in runs}
    if len(counts) != 1 or None in counts:
        sys.exit(f"the counts differ on {workload.title}")
    best = (min(runs, key=lambda ran: ran.seconds) for runs in zip(*rounds, strict=True))
    return [Run(ran.seconds, ran.megabytes) for ran in best]


def our_process(workload: Workload) -> Run:
    """The median time of `cfg-lsp cyk` from start to exit."""
    grammar, strings = (str(workload.folder / name) for name in ("grammar.cfg", "strings.txt"))
    command = [
        os.environ["CFG_LSP_BIN"],
        "cyk",
        grammar,
        "--strings",
        strings,
        "--format",
        "json",
    ]
    runs = []
    for _ in range(21):
        ran = _run(command)
        if ran is None:
            sys.exit(f"cfg-lsp took over {PATIENCE} s on {workload.title}")
        _check(
            "cfg-lsp",
            workload,
            [result["accepted"] for result in json.loads(ran.output)],
        )
        runs.append(ran)
    return Run(
        statistics.median(ran.seconds for ran in runs),
        max(ran.megabytes for ran in runs),
    )


def our_check(text: str) -> Run:
    """The best of three runs of `cfg-lsp check` on a file."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "shape.cfg"
        path.write_text(text, "utf-8")
        runs = []
        for _ in range(3):
            ran = _run([os.environ["CFG_LSP_BIN"], "check", "--format", "json", str(path)])
            if ran is None:
                sys.exit(f"cfg-lsp check took over {PATIENCE} s")
            runs.append(Run(ran.seconds, ran.megabytes, refused=b"Not analysed" in ran.output[:1000]))
    return min(runs, key=lambda run: run.seconds)


def with_peak_memory(command: list[str], report: Path) -> list[str]:
    """A child's peak would count this large process, so a small one stands between."""
    return ["/usr/bin/time", "--format=%M", f"--output={report}", *command]


def peak_megabytes(report: Path) -> float:
    return int(report.read_text().split()[-1]) / 1024


@dataclass(frozen=True)
class _Finished:
    output: bytes
    seconds: float
    megabytes: float


def _run(command: list[str], patience: int = PATIENCE) -> _Finished | None:
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder) / "memory"
        started = time.perf_counter()
        with subprocess.Popen(
            with_peak_memory(command, report),
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            start_new_session=True,
        ) as child:
            try:
                output, errors = child.communicate(timeout=patience)
            except subprocess.TimeoutExpired:
                return None
            finally:
                if child.poll() is None:
                    os.killpg(child.pid, signal.SIGKILL)
        seconds = time.perf_counter() - started
        if not output:
            sys.exit(f"{' '.join(command)} gave no answer:\n{errors.decode()}")
        return _Finished(output, seconds, peak_megabytes(report))


def _check(program: str, workload: Workload, verdicts: list[bool]) -> None:
    if verdicts != workload.verdicts:
        sys.exit(f"{program} gives a wrong verdict on {workload.title}")


def _check_logarithms(program: str, workload: Workload, found: list[float], known: list[float]) -> None:
    if any(abs(one - other) > 1e-6 for one, other in zip(found, known, strict=True)):
        sys.exit(f"{program} gives a wrong probability on {workload.title}")
