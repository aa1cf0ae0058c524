// The automaton of an LR parser: each state with its items, and an arrow for each move.

import { useMemo } from "preact/hooks";
import type { ParsingTable, State } from "../answers/tables.ts";
import { useView } from "../context.ts";
import { classes, Section, Stepper } from "../parts/controls.tsx";
import { Viewport } from "../parts/viewport.tsx";
import { type Arrow, type Box, isDrawnWhole, layOut, LINE, PADDING } from "./layout.ts";

interface Props {
  table: ParsingTable;
  /** The one to mark. */
  state: number | undefined;
  pickState: (state: number) => void;
}

export function Automaton({ table: { states, rows }, state: wanted = 0, pickState }: Props) {
  const last = states.length - 1;
  const state = Math.min(wanted, last);
  const isWhole = isDrawnWhole(states);
  const root = isWhole ? 0 : state;
  const marks = new Map(
    rows.flatMap(({ cells }, row) => (cells.some((cell) => cell.conflict) ? [[row, " ! conflict"]] : [])),
  );
  const { width, height, boxes, arrows } = useMemo(() => layOut(states, root, marks), [states, root]);
  const tools = (
    <Stepper label="The marked state" noun="state" value={state} last={last} hasSlider choose={pickState}>
      state {state}
    </Stepper>
  );
  return (
    <Section title="Automaton" name="automaton" tools={tools}>
      {!isWhole && (
        <p class="aside">
          It has {states.length} states. Here are the first that follow state {state}, with some of their arrows. Click
          the title of a state to go on from there.
        </p>
      )}
      <Viewport
        label="The automaton. The table has the same moves."
        {...{ width, height }}
        centre={boxes.find((box) => box.state === state) ?? { x: 0, y: 0 }}
      >
        <marker
          id="arrowhead"
          viewBox="0 0 8 8"
          refX={8}
          refY={4}
          markerWidth={8}
          markerHeight={8}
          markerUnits="userSpaceOnUse"
          orient="auto"
        >
          <path d="M0 0 8 4 0 8z" />
        </marker>
        {arrows.map((arrow) => (
          <path
            class={classes({ arrow: true, current: arrow.from === state })}
            d={curve(arrow)}
            marker-end="url(#arrowhead)"
          />
        ))}
        {arrows.map(({ x, y, symbol }) => (
          <text class="symbol" x={x} y={y}>
            {symbol}
          </text>
        ))}
        {boxes.map((box) => (
          <StateBox
            box={box}
            content={states[box.state]}
            isCurrent={box.state === state}
            mark={marks.get(box.state)}
            pick={() => pickState(box.state)}
          />
        ))}
      </Viewport>
    </Section>
  );
}

function StateBox(props: {
  box: Box;
  content: State | undefined;
  isCurrent: boolean;
  mark: string | undefined;
  pick: () => void;
}) {
  const { host } = useView();
  const { state, x, y, width, height } = props.box;
  const { items = [], more = 0 } = props.content ?? {};
  const line = (number: number) => ({ x: PADDING, y: PADDING + (number + 0.5) * LINE });
  return (
    <g
      class={classes({ state: true, current: props.isCurrent, conflict: props.mark !== undefined })}
      transform={`translate(${x - width / 2} ${y - height / 2})`}
    >
      <rect {...{ width, height }} rx={5} />
      <text class="title" {...line(0)} onClick={props.pick}>
        State {state}
        {props.mark}
      </text>
      {items.map(({ text, place }, index) => (
        <text
          class={classes({ place: place !== null })}
          {...line(index + 1)}
          onClick={() => place && host.reveal(place)}
        >
          {text}
        </text>
      ))}
      {more > 0 && <text {...line(items.length + 1)}>… and {more} more</text>}
    </g>
  );
}

/** A smooth line that begins and ends at the arrow's points, and passes near the others. */
function curve({ points }: Arrow): string {
  const segments = points.map(({ x, y }, index) => {
    const next = points[index + 1];
    if (index === 0) return `M${x} ${y}`;
    if (!next) return "";
    const share = index + 2 === points.length ? 1 : 0.5;
    return `Q${x} ${y} ${x + share * (next.x - x)} ${y + share * (next.y - y)}`;
  });
  return segments.join("");
}
