// One round of practice: the student's entries, and the marks that the server gives them.

import { useEffect, useState } from "preact/hooks";
import type { Entry, Exercise, Practice, PracticeCell } from "../answers/practice.ts";
import { type Asked, useAnswer } from "../ask.ts";
import { useView } from "../context.ts";

export interface Round {
  exercise: Exercise;
  asked: Asked<Practice>;
  entries: Entry[];
  /** The cell whose hints are shown. */
  selected: PracticeCell | undefined;
  select: (key: string) => void;
  /** The key of the cell that waits for its mark. */
  pending: string | undefined;
  /** With `movesOn`, the focus goes to the next open cell unless this one is wrong. */
  enter: (entry: Entry, movesOn: boolean) => void;
  restart: () => void;
}

export function idOf(key: string): string {
  return `blank-${key}`;
}

export function useRound(exercise: Exercise): Round {
  const { choices, choose } = useView();
  const store = exercise.exercise === "cyk" ? "cykEntries" : "setEntries";
  const entries = choices[store] ?? [];
  const asked = useAnswer("practice", { ...exercise, entries });
  const cells = asked.answer?.cells ?? [];
  const [selected, select] = useState<string>();
  const [pending, setPending] = useState<{ key: string; movesOn: boolean }>();

  useEffect(() => {
    if (!pending || !asked.isCurrent) return;
    setPending(undefined);
    // The student may have gone on to another cell by themselves.
    if (!pending.movesOn || selected !== pending.key) return;
    const here = cells.findIndex(({ key }) => key === pending.key);
    const next = [...cells.slice(here), ...cells].find(({ state }) => state === "open" || state === "wrong");
    if (next) document.getElementById(idOf(next.key))?.focus();
  }, [pending, asked.isCurrent]);

  return {
    exercise,
    asked,
    entries,
    selected: cells.find(({ key }) => key === selected),
    select,
    pending: pending?.key,
    enter(entry, movesOn) {
      choose({ [store]: [...entries.filter(({ key }) => key !== entry.key), entry] });
      setPending({ key: entry.key, movesOn });
    },
    restart: () => choose({ [store]: [] }),
  };
}
