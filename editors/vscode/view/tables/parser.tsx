// One kind of parser: its table, a trace, its conflicts and its automaton. All mark the same state.

import { useState } from "preact/hooks";
import { FORMATS, LR_FORMATS } from "../answers/formats.ts";
import type { ParsingTable, TableKind } from "../answers/tables.ts";
import type { LinkedText } from "../answers/text.ts";
import { useAnswer, useString } from "../ask.ts";
import { useView } from "../context.ts";
import { Answer, Finding } from "../parts/answer.tsx";
import { Paged, Section, Tool } from "../parts/controls.tsx";
import { ExportMenu } from "../parts/export.tsx";
import { Linked } from "../parts/linked.tsx";
import { Automaton } from "./automaton.tsx";
import { Grid } from "./grid.tsx";
import { TraceSection } from "./trace.tsx";

const RULES_PER_PAGE = 30;
const CONFLICTS_PER_PAGE = 5;

export function Parser({ kind }: { kind: TableKind }) {
  const { host, uri } = useView();
  const text = useString();
  const asked = useAnswer("table", { kind });
  const hasTable = asked.answer !== undefined && asked.failure === undefined;
  const trace = useAnswer("trace", hasTable && text !== undefined ? { kind, text } : undefined);
  const [wantedStep, setStep] = useState({ text, step: 0 });
  const [pickedRow, pickRow] = useState<number>();
  const steps = trace.failure === undefined ? (trace.answer?.steps ?? []) : [];
  const step = wantedStep.text === text ? Math.min(wantedStep.step, steps.length - 1) : 0;
  const traced = pickedRow === undefined ? steps[step] : undefined;
  const row = pickedRow ?? traced?.row ?? undefined;

  function goToStep(step: number) {
    setStep({ text, step });
    pickRow(undefined);
  }

  const tools = (
    <ExportMenu
      label="Export the parsing table"
      suffix={`-${kind}`}
      formats={kind === "ll1" ? FORMATS : LR_FORMATS}
      write={(format) => host.run("cfg.table", { uri, kind, format, text: format === "dot" ? undefined : text })}
    />
  );
  return (
    <Section title="Parsing table" name="parser" tools={tools}>
      <Answer asked={asked} work="Building the table">
        {(table) => (
          <>
            <Finding tone={table.conflicts.length > 0 ? "bad" : "good"}>{table.verdict}</Finding>
            <div class="beside">
              <Grid table={table} row={row} column={traced?.column ?? undefined} />
              <Rules {...table} />
            </div>
            <p class="aside legend">{table.legend}</p>
            <TraceSection asked={trace} step={step} goToStep={goToStep} />
            {table.conflicts.length > 0 && <Conflicts table={table} pickRow={pickRow} />}
            {table.states.length > 0 && <Automaton table={table} state={row} pickState={pickRow} />}
          </>
        )}
      </Answer>
    </Section>
  );
}

function Rules({ rules }: ParsingTable) {
  return (
    <div class="numbered">
      <Paged items={rules} size={RULES_PER_PAGE} noun="rules">
        {(shown) => (
          <ul
            aria-label="The rules, with their numbers"
            style={{ columnWidth: `${Math.max(...shown.map(lengthOf))}ch` }}
          >
            {shown.map((rule) => (
              <li>
                <Linked text={rule} />
              </li>
            ))}
          </ul>
        )}
      </Paged>
    </div>
  );
}

function lengthOf(text: LinkedText): number {
  return text.reduce((length, piece) => length + piece.text.length, 0);
}

function Conflicts({ table, pickRow }: { table: ParsingTable; pickRow: (row: number) => void }) {
  function show(row: number) {
    pickRow(row);
    document.getElementById("parser")?.scrollIntoView();
  }
  return (
    <Section title="Conflicts" name="conflicts">
      <div class="stack">
        <p class="aside">{table.aboutConflicts}</p>
        <Paged items={table.conflicts} size={CONFLICTS_PER_PAGE} noun="conflicts">
          {(shown) =>
            shown.map(({ row, title, lines }) => (
              <div>
                <Tool look="link" run={() => show(row)}>
                  {title}
                </Tool>
                <ul>
                  {lines.map((line) => (
                    <li>
                      <Linked text={line} />
                    </li>
                  ))}
                </ul>
              </div>
            ))
          }
        </Paged>
      </div>
    </Section>
  );
}
