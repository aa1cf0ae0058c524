// The table's section: the stepper, the triangle, and how the cell in question was filled.

import { useState } from "preact/hooks";
import { FORMATS } from "../answers/formats.ts";
import type { Parse, Span } from "../answers/parse.ts";
import { useAnswer } from "../ask.ts";
import { useView } from "../context.ts";
import { Section, Stepper, Tool, useWidth } from "../parts/controls.tsx";
import { ExportMenu } from "../parts/export.tsx";
import { covers } from "../parts/spans.ts";
import { type Table, Triangle, widthWithNames } from "./triangle.tsx";
import { splitsOf, splitsToLight, Ways } from "./ways.tsx";

/** A triangle for more tokens has too many cells to read, or to redraw under the pointer. */
const MOST_TOKENS_DRAWN = 100;

interface Props {
  result: Parse;
  table: Table;
  pointed: Span | undefined;
  point: (cell: Span | undefined) => void;
}

export function TableSection(props: Props) {
  if (props.table.length <= MOST_TOKENS_DRAWN) return <DrawnTable {...props} />;
  return (
    <Section title="Table" name="table" tools={<ExportTable text={props.result.input} />}>
      <p class="aside">
        The table is drawn for strings of up to {MOST_TOKENS_DRAWN} tokens. Export it to see this one.
      </p>
    </Section>
  );
}

function DrawnTable({ result, table, pointed, point }: Props) {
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
  // A cell is never explained by another version of the grammar than the one that filled it.
  const { outcomes, version } = useView();
  const isUpToDate = outcomes.get("parse")?.version === version;
  const asked = useAnswer(
    "cell",
    cell && isUpToDate ? { text: result.input, start: cell.start, length: cell.length } : undefined,
  );
  const failure = asked.isCurrent ? asked.failure : undefined;
  const explanation = asked.isCurrent && failure === undefined ? asked.answer : undefined;
  const splits = splitsOf(explanation?.ways ?? []);

  function fill(length: number) {
    setFilled(length);
    const start = table.findIndex((cells) => cells[length - 1]?.length);
    setSelected({ start: Math.max(start, 0), length: Math.max(length, 1) });
  }

  const tools = (
    <>
      <Stepper label="Longest substrings filled in" noun="length" value={filled} last={size} hasSlider choose={fill}>
        length {filled} of {size}
      </Stepper>
      <Tool
        label={names ? "Show how many variables each cell holds" : "Show the variables in each cell"}
        run={() => wantNames(!names)}
      >
        {names ? "Counts" : "Names"}
      </Tool>
      <ExportTable text={result.input} />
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
        <Ways {...{ result, cell, explanation, failure, splits, pointSplit }} />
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

function ExportTable({ text }: { text: string }) {
  const { host, uri } = useView();
  return (
    <ExportMenu
      label="Export the table"
      suffix="-table"
      formats={FORMATS}
      write={(format) => host.run("cfg.export", { uri, text, what: "table", format })}
    />
  );
}
