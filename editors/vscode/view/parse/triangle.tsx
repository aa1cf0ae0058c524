// The CYK table as a pyramid: each cell stands centred above its substring, so the pairs that make it lie on the two
// diagonals below it. It is one stop for the Tab key, and the arrow keys move inside it.

import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Parse, Span } from "../answers/parse.ts";
import { classes } from "../parts/controls.tsx";
import { Code } from "../parts/linked.tsx";
import { covers, keyOf, visible } from "../parts/spans.ts";
import { colourOf, type Split } from "./ways.tsx";

export type Table = string[][][];

/** Sizes in pixels, which match table.css. */
const CHARACTER = 7.3;
const PADDING = 18;
const GUTTER = 22;
const NAMED_CELL = { least: 46, roomy: 72 };
const COUNTED_CELL = { least: 18, roomy: 40 };

const MOST_NAMES_IN_CELL = 4;

interface Props {
  result: Parse;
  table: Table;
  /** Whether cells list their variables, or only count them. */
  names: boolean;
  width: number;
  /** The longest substrings whose cells are filled in. */
  filled: number;
  selected: Span;
  /** The cell being explained, and the splits to light. */
  cell: Span | undefined;
  splits: Split[];
  select: (cell: Span) => void;
  point: (cell: Span | undefined) => void;
}

export function Triangle(props: Props) {
  const { result, table, names, width, filled, selected, cell: explained, splits, select, point } = props;
  const size = table.length;
  const inTree = useMemo(() => variablesInTree(result), [result]);
  const grid = useRef<HTMLDivElement>(null);
  const cellWidth = names
    ? fit(width, size, { ...NAMED_CELL, least: leastNamedCell(table, result.tokens) })
    : fit(width, size, COUNTED_CELL);
  const slanted = longest(result.tokens) * CHARACTER > cellWidth - 2;
  const lit = lights(splits);

  useLayoutEffect(() => {
    if (grid.current !== document.activeElement) return;
    document.getElementById(keyOf(selected))?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [selected]);
  useLayoutEffect(() => {
    const scroller = grid.current?.parentElement;
    scroller?.scrollTo({ left: (scroller.scrollWidth - scroller.clientWidth) / 2 });
  }, [names]);

  function drawCell(cell: Span) {
    const key = keyOf(cell);
    const variables = cell.length <= filled ? (table[cell.start]?.[cell.length - 1] ?? []) : undefined;
    const split = lit.cells.get(key);
    const used = filled === size ? inTree.get(key) : undefined;
    return (
      <div
        id={key}
        role="gridcell"
        aria-selected={key === keyOf(selected)}
        aria-label={describe(cell, variables)}
        class={`cell ${colourOf(split)} ${classes({
          pending: !variables,
          empty: variables?.length === 0,
          used: used !== undefined,
          explained: explained !== undefined && key === keyOf(explained),
        })}`}
        onPointerEnter={() => point(cell)}
        onClick={() => select(cell)}
      >
        {variables &&
          (names ? (
            <Names {...{ variables, used }} places={key === keyOf(selected) ? result.places : undefined} />
          ) : (
            variables.length || ""
          ))}
        {names && split !== undefined && <span class="badge">{split}</span>}
      </div>
    );
  }

  return (
    <div class="scroller">
      <div
        ref={grid}
        class={classes({ triangle: true, counts: !names, slanted })}
        style={{ "--cell": `${cellWidth}px`, "--longest": `${longest(result.tokens)}ch` }}
        role="grid"
        tabIndex={0}
        aria-label="CYK table. The arrow keys move between cells."
        aria-activedescendant={keyOf(selected)}
        onPointerLeave={() => point(undefined)}
        onKeyDown={(event) => {
          const next = neighbour(selected, event.key, size);
          if (!next) return;
          event.preventDefault();
          select(next);
        }}
      >
        {table.map((_, row) => {
          const length = size - row;
          return (
            <div role="row" class={classes({ row: true, current: length === filled && filled < size })}>
              <span role="rowheader" class="length" title={`Substrings of length ${length}`}>
                {length}
              </span>
              {Array.from({ length: row + 1 }, (_, start) => drawCell({ start, length }))}
            </div>
          );
        })}
        <div role="row" class="row tokens">
          {result.tokens.map((token, position) => (
            <div
              role="columnheader"
              class={`token ${colourOf(lit.tokens.get(position))} ${classes({
                covered: explained !== undefined && covers(explained, position),
                unknown: result.unknown.includes(token),
              })}`}
            >
              <span>{visible(token)}</span>
            </div>
          ))}
        </div>
      </div>
    </div>
  );
}

/** The variables of the tree come first, so that a crowded cell still shows them. Only the selected cell has
 * `places`, as the first click on a cell is to select it. */
function Names(props: { variables: string[]; used: Set<string> | undefined; places: Parse["places"] | undefined }) {
  const { variables, used, places } = props;
  if (variables.length === 0) return <>∅</>;
  const crowded = variables.length > MOST_NAMES_IN_CELL;
  const shown = crowded
    ? variables
        .toSorted((a, b) => Number(used?.has(b) ?? 0) - Number(used?.has(a) ?? 0))
        .slice(0, MOST_NAMES_IN_CELL - 1)
    : variables;
  return (
    <>
      {shown.map((name) => (
        <span class={classes({ name: true, used: used?.has(name) ?? false })}>
          {places ? (
            <Code place={places[name]} isSkipped>
              {name}
            </Code>
          ) : (
            name
          )}
        </span>
      ))}
      {crowded && <span class="aside">+{variables.length - shown.length}</span>}
    </>
  );
}

/** The least width of the triangle when its cells list their variables. */
export function widthWithNames(table: Table, tokens: string[]): number {
  return GUTTER + table.length * leastNamedCell(table, tokens);
}

function leastNamedCell(table: Table, tokens: string[]): number {
  const least = Math.max(longest(table.flat(2)) * CHARACTER + PADDING, longest(tokens) * CHARACTER + 2);
  return Math.ceil(Math.max(NAMED_CELL.least, least));
}

function fit(width: number, size: number, { least, roomy }: { least: number; roomy: number }): number {
  return Math.max(least, Math.min(roomy, Math.floor((width - GUTTER) / size)));
}

function longest(names: string[]): number {
  return names.reduce((most, name) => Math.max(most, name.length), 0);
}

function variablesInTree({ tree }: Parse): Map<string, Set<string>> {
  const cells = new Map<string, Set<string>>();
  for (const node of tree?.nodes ?? []) {
    if (node.kind === "variable") cells.set(keyOf(node), (cells.get(keyOf(node)) ?? new Set<string>()).add(node.label));
  }
  return cells;
}

/** The number of the first split in which each cell, or each token as a terminal, takes part. */
function lights(splits: Split[]) {
  const cells = new Map<string, number>();
  const tokens = new Map<number, number>();
  for (const { number, ways, spans } of splits.toReversed()) {
    // A rule that passes the whole substring to one variable stays inside the cell.
    if (spans.length < 2) continue;
    for (const part of ways.flatMap((way) => way.parts)) {
      if (part.kind === "terminal") tokens.set(part.start, number);
      else cells.set(keyOf(part), number);
    }
  }
  return { cells, tokens };
}

function describe({ start, length }: Span, variables: string[] | undefined): string {
  const content = variables ? variables.join(", ") || "no variable" : "not filled yet";
  return `Length ${length} from token ${start + 1}: ${content}`;
}

function neighbour({ start, length }: Span, key: string, size: number): Span | undefined {
  const moves: Record<string, [number, number]> = {
    ArrowLeft: [start - 1, length],
    ArrowRight: [start + 1, length],
    ArrowUp: [start, length + 1],
    ArrowDown: [start, length - 1],
    Home: [0, length],
    End: [size, length],
    PageUp: [0, size],
    PageDown: [start, 1],
  };
  const move = moves[key];
  if (!move) return undefined;
  const row = Math.min(Math.max(move[1], 1), size);
  return { start: Math.min(Math.max(move[0], 0), size - row), length: row };
}
