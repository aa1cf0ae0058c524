// Keeps the answer to a question up to date, for as long as the component that asks is shown.

import { useEffect, useLayoutEffect, useReducer, useState } from "preact/hooks";
import type { Questions } from "./answers/questions.ts";
import { messageOf, useView, type View } from "./context.ts";
import type { RunOptions } from "./host.ts";

type Argument<Name extends keyof Questions> = Questions[Name]["argument"];
type Result<Name extends keyof Questions> = Questions[Name]["result"];

export interface Asked<T> {
  /** The last answer. It may be for an earlier argument or an earlier version of the file. */
  answer: T | undefined;
  failure: string | undefined;
  /** The answer or the failure is for this argument and this version. */
  isCurrent: boolean;
  /** The file cannot be read now, so the answer from before stays. */
  isKept: boolean;
  percent: number;
  cancel: () => void;
  /** There is one only after `cancel`. */
  retry: (() => void) | undefined;
}

const CANCELLED = "Cancelled, so there is no answer.";

export function ask<Name extends keyof Questions>(
  { host, uri }: View,
  name: Name,
  argument: Argument<Name>,
  options?: RunOptions,
): Promise<Result<Name>> {
  return host.run("cfg.view", { ...argument, ask: name, uri }, options) as Promise<Result<Name>>;
}

/** Asks again after each edit, which also stops the work on the last one. With no `argument`, it asks nothing. */
export function useAnswer<Name extends keyof Questions>(
  name: Name,
  argument: Argument<Name> | undefined,
): Asked<Result<Name>> {
  const view = useView();
  const { version, phase, outcomes } = view;
  const [, redraw] = useReducer<number, undefined>((count) => count + 1, 0);
  const [percent, setPercent] = useState(0);
  const key = JSON.stringify(argument ?? null);
  const last = outcomes.get(name);
  const isCurrent = last?.key === key && last.version === version;
  const isKept = !isCurrent && (phase === "noGrammar" || (phase === "broken" && last?.key === key && last.isGood));
  const isDue = argument !== undefined && !isCurrent && !isKept && phase !== "paused";

  function settle(outcome: { answer: unknown } | { failure: string }, settledKey = key) {
    const isGood = phase === "good" && "answer" in outcome;
    outcomes.set(name, { answer: last?.answer, ...outcome, key: settledKey, version, isGood });
    redraw(undefined);
  }

  useEffect(() => {
    if (!isDue) return;
    const controller = new AbortController();
    const { signal } = controller;
    setPercent(0);
    void ask(view, name, argument, { signal, progress: setPercent })
      .then(
        (answer) => ({ answer }),
        (error: unknown) => ({ failure: messageOf(error) }),
      )
      .then((outcome) => signal.aborted || settle(outcome));
    return () => controller.abort();
  }, [key, version, isDue]);

  return {
    answer: last?.answer as Result<Name> | undefined,
    failure: last?.failure,
    isCurrent,
    isKept,
    percent,
    cancel: () => settle({ failure: CANCELLED }),
    retry: last?.failure === CANCELLED ? () => settle({ failure: CANCELLED }, "") : undefined,
  };
}

/** The string to parse: the user's, or else an example, which then stays. */
export function useString(): string | undefined {
  const { choices, choose } = useView();
  const { answer, isCurrent } = useAnswer("example", choices.text === undefined ? {} : undefined);
  const example = choices.text === undefined && isCurrent ? (answer?.string ?? "") : undefined;
  useLayoutEffect(() => {
    if (example !== undefined) choose({ text: example });
  }, [example]);
  return choices.text;
}
