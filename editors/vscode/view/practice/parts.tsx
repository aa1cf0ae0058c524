// What both exercises are made of: a cell to type into, the hints for it, and the tools.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { FORMATS } from "../answers/formats.ts";
import type { Practice, PracticeCell } from "../answers/practice.ts";
import { ask } from "../ask.ts";
import { useView } from "../context.ts";
import { Answer, Finding } from "../parts/answer.tsx";
import { Section, Tool } from "../parts/controls.tsx";
import { ExportMenu } from "../parts/export.tsx";
import { Linked } from "../parts/linked.tsx";
import { idOf, type Round } from "./round.ts";

const MARKS = { open: "", right: "✓", wrong: "✗", revealed: "=" };

export function PracticeSection(props: {
  round: Round;
  tools?: ComponentChildren;
  children: (practice: Practice) => ComponentChildren;
}) {
  const view = useView();
  const { exercise, asked, entries, restart } = props.round;
  const worksheet = (title: string, suffix: string, solved: boolean) => (
    <ExportMenu
      title={title}
      label={`Export the ${title.toLowerCase()}`}
      suffix={suffix}
      formats={FORMATS}
      write={(format) => ask(view, "worksheet", { ...exercise, solved, format })}
    />
  );
  const tools = (
    <>
      {props.tools}
      <Tool enabled={entries.length > 0} run={restart}>
        Start again
      </Tool>
      {worksheet("Blank table", "-exercise", false)}
      {worksheet("Solution", "-solution", true)}
    </>
  );
  return (
    <Section title="Practice" name="practice" tools={tools}>
      <Answer asked={asked} work="Checking">
        {(practice) => (
          <>
            <p class="aside">{practice.instructions} Enter checks a cell.</p>
            {props.children(practice)}
            <div class="feedback" aria-live="polite">
              <Feedback round={props.round} />
              <p class="summary">{practice.summary}</p>
            </div>
          </>
        )}
      </Answer>
    </Section>
  );
}

export function Blank({ round, cell, look = "" }: { round: Round; cell: PracticeCell; look?: string }) {
  const { key, members } = cell;
  const entry = round.entries.find((entry) => entry.key === key);
  const [draft, setDraft] = useState<string>();
  useLayoutEffect(() => setDraft(undefined), [entry]);
  // A mark is for the text that was checked, and for no other.
  const isChecked = entry !== undefined && round.pending !== key && (draft ?? entry.text) === entry.text;
  const state = isChecked ? cell.state : "open";
  const text = state === "revealed" ? (members ?? []).join(", ") : (draft ?? entry?.text ?? "");
  return (
    <span class={`blank ${state} ${look}`}>
      <input
        id={idOf(key)}
        type="text"
        aria-label={`${cell.label.map(({ text }) => text).join("")}: ${state}`}
        aria-invalid={state === "wrong"}
        value={text}
        placeholder={state === "open" ? "" : "∅"}
        readOnly={state === "revealed"}
        spellcheck={false}
        autocomplete="off"
        autocapitalize="off"
        onFocus={() => round.select(key)}
        onInput={(event) => setDraft(event.currentTarget.value)}
        onKeyDown={(event) => {
          if (event.key === "Enter" && state !== "revealed")
            round.enter({ key, text: event.currentTarget.value }, true);
        }}
        onBlur={() => {
          if (draft && draft !== entry?.text) round.enter({ key, text }, false);
        }}
      />
      <span class="mark" aria-hidden="true">
        {MARKS[state]}
      </span>
    </span>
  );
}

function Feedback({ round: { selected: cell, enter } }: { round: Round }) {
  if (!cell) return null;
  const { key, state, members, hints } = cell;
  const label = <Linked text={cell.label} />;
  const set = members && <code>{members.length > 0 ? `{${members.join(", ")}}` : "∅"}</code>;
  if (state === "open") return <p>You are filling in: {label}</p>;
  if (state !== "wrong") {
    return (
      <Finding tone={state === "right" ? "good" : "neutral"}>
        {label}: {set} is {state === "right" ? "right" : "the answer"}.
      </Finding>
    );
  }
  return (
    <Finding tone="bad">
      <p>
        {label}: {set ?? "this"} is not right yet.{" "}
        <Tool look="link" run={() => enter({ key, text: "", reveal: true }, true)}>
          Show the answer
        </Tool>
      </p>
      {hints.map((hint) => (
        <p class="hint">
          <Linked text={hint} />
        </p>
      ))}
    </Finding>
  );
}
