// The frame around every answer: its progress while it is slow, its failure, and dimming while it is out of date.

import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Asked } from "../ask.ts";
import { classes, Tool } from "./controls.tsx";
import { Sentence } from "./linked.tsx";

/** An answer that comes sooner than this replaces the last one without a flicker. */
const PATIENCE_MS = 400;

interface Props<T> {
  asked: Asked<T>;
  /** What the server is doing, such as "Searching". */
  work?: string;
  children: (answer: T) => ComponentChildren;
}

export function Answer<T>({ asked, work = "Working", children }: Props<T>) {
  const { answer, failure, isCurrent, isKept, percent, cancel, retry } = asked;
  const isSlow = useLasting(!isCurrent, PATIENCE_MS);
  return (
    <div aria-busy={!isCurrent && !isKept}>
      {isSlow && !isKept && (
        <div class="progress">
          <label>
            {work}… {percent > 0 ? <progress max={100} value={percent} /> : <progress />}
          </label>
          <Tool run={cancel}>Cancel</Tool>
        </div>
      )}
      <div class={classes({ answer: true, stale: isSlow || isKept })}>
        {failure === undefined ? (
          answer !== undefined && children(answer)
        ) : (
          <p class="box warning failure" role="alert">
            ⚠ <Sentence text={failure} />{" "}
            {retry && (
              <Tool look="link" run={retry}>
                Try again
              </Tool>
            )}
          </p>
        )}
      </div>
    </div>
  );
}

/** Whether `condition` has held for `milliseconds`. */
function useLasting(condition: boolean, milliseconds: number): boolean {
  const [lasting, setLasting] = useState(false);
  useEffect(() => {
    setLasting(false);
    const timer = setTimeout(() => setLasting(condition), milliseconds);
    return () => clearTimeout(timer);
  }, [condition, milliseconds]);
  return condition && lasting;
}

const MARKS = { good: "✓", bad: "✗", warning: "!", neutral: "?" };

/** A verdict. Its mark says what its colour says. */
export function Finding({ tone, children }: { tone: keyof typeof MARKS; children: ComponentChildren }) {
  return (
    <div class={`box finding ${tone}`}>
      <span class="mark" aria-hidden="true">
        {MARKS[tone]}
      </span>
      <div>{children}</div>
    </div>
  );
}
