// The table's section: the stepper, the triangle, and how the cell in question was filled.

import { useState } from "preact/hooks";
import type { Answer } from "../src/panel/messages.ts";
import type { Span } from "../src/protocol.ts";
import { Chevron, Section, Tool, useWidth } from "./controls.tsx";
import { send } from "./host.ts";
import { covers } from "./spans.ts";
import { type Table, Triangle, widthWithNames } from "./triangle.tsx";
import { splitsOf, splitsToLight, useExplanation, Ways } from "./ways.tsx";

/** A triangle for more tokens has too many cells to read, or to redraw under the pointer. */
const MOST_TOKENS_DRAWN = 100;

interface Props {
  answer: Answer;
  table: Table;
  pointed: Span | undefined;
  point: (cell: Span | undefined) => void;
}

export function TableSection(props: Props) {
  if (props.table.length <= MOST_TOKENS_DRAWN) return <DrawnTable {...props} />;
  return (
    <Section title="Table" name="table" tools={<ExportTable />}>
      <p class="aside">
        The table is drawn for strings of up to {MOST_TOKENS_DRAWN} tokens. Export it to see this one.
      </p>
    </Section>
  );
}

function DrawnTable({ answer, table, pointed, point }: Props) {
  const { result } = answer;
  const size = table.length;
  const [frame, width] = useWidth();
  const [filled, setFilled] = useState(size);
  const [selected, setSelected] = useState<Span>({ start: 0, length: size });
  const [pointedSplit, pointSplit] = useState<number>();
  const [namesWanted, wantNames] = useState<boolean>();
  const names = namesWanted ?? widthWithNames(table, result.tokens) <= width;

  const isFilled = (cell: Span) =>
    cell.length >= 1 && cell.length <= filled && covers({ start: 0, length: size }, cell.start + cell.length - 1);
  const cell = [pointed, selected].find((cell) => cell && isFilled(cell));
  const explanation = useExplanation(answer.serial, cell);
  const splits = explanation && "ways" in explanation ? splitsOf(explanation.ways) : [];

  function fill(length: number) {
    setFilled(length);
    const start = table.findIndex((cells) => cells[length - 1]?.length);
    setSelected({ start: Math.max(start, 0), length: Math.max(length, 1) });
  }

  const tools = (
    <>
      <Stepper filled={filled} size={size} fill={fill} />
      <Tool
        label={names ? "Show how many variables each cell holds" : "Show the variables in each cell"}
        run={() => wantNames(!names)}
      >
        {names ? "Counts" : "Names"}
      </Tool>
      <ExportTable />
    </>
  );
  return (
    <Section title="Table" name="table" tools={tools}>
      <div class="table-body" ref={frame}>
        <Triangle
          {...{ result, table, names, width, filled, selected, cell, point }}
          splits={splitsToLight(splits, pointedSplit)}
          select={(cell) => {
            setSelected(cell);
            point(undefined);
          }}
        />
        <Ways {...{ result, cell, explanation, splits, pointSplit }} />
      </div>
      <p class="aside legend">
        Point at a cell to see how it was filled; click to stay on it.
        {result.tree && (
          <>
            {" "}
            <b>Bold</b> is in the parse tree.
          </>
        )}
      </p>
    </Section>
  );
}

function Stepper({ filled, size, fill }: { filled: number; size: number; fill: (length: number) => void }) {
  return (
    <div class="stepper" role="group" aria-label="Fill the table one length at a time">
      <Tool label="Previous length" enabled={filled > 0} run={() => fill(filled - 1)}>
        <Chevron to="left" />
      </Tool>
      <input
        type="range"
        aria-label="Longest substrings filled in"
        min={0}
        max={size}
        value={filled}
        onInput={(event) => fill(event.currentTarget.valueAsNumber)}
      />
      <Tool label="Next length" enabled={filled < size} run={() => fill(filled + 1)}>
        <Chevron to="right" />
      </Tool>
      <output class="aside">
        length {filled} of {size}
      </output>
    </div>
  );
}

function ExportTable() {
  return (
    <Tool label="Export the table" run={() => send({ type: "export", what: "table" })}>
      Export
    </Tool>
  );
}
