"""Markdown tables, and the figures in them."""

import statistics

from measure import PATIENCE, Run

GIVEN_UP = f"over {PATIENCE} s"


def header(*titles: str) -> None:
    row(*titles)
    print("|---" * len(titles) + "|")


def row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def lead(ours: Run, theirs: Run | None) -> str:
    return times(theirs.seconds / ours.seconds) if theirs else f"over {times(PATIENCE / ours.seconds)}"


def show(run: Run | None) -> str:
    if run is None:
        return GIVEN_UP
    preparing = f" (+ {duration(run.preparing)})" if run.preparing >= 0.0005 else ""
    return f"{duration(run.seconds)}{preparing}, {size(run.megabytes)}"


def spread(seconds: list[float]) -> list[str]:
    slow = statistics.quantiles(seconds, n=100, method="inclusive")[-1]
    return [duration(statistics.median(seconds)), duration(slow)]


def duration(seconds: float) -> str:
    return f"{seconds:.1f} s" if seconds >= 1 else f"{rounded(seconds * 1000)} ms"


def times(ratio: float, what: str = "") -> str:
    return f"{rounded(ratio)}× {what}".strip()


def size(megabytes: float) -> str:
    return f"{megabytes:.0f} MB"


def rounded(number: float) -> str:
    return f"{number:,.0f}" if number >= 10 else f"{number:.1f}" if number >= 1 else f"{number:.2f}"
