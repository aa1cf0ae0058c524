// Where the states of an LR automaton and their arrows are drawn. Dagre lays them out.

import { graphlib, layout } from "@dagrejs/dagre";
import type { State } from "../answers/tables.ts";
import type { Point } from "../parts/viewport.tsx";

/** Sizes in pixels, for a 12-pixel monospace font. */
export const LINE = 16;
export const PADDING = 7;
const CHARACTER = 7.3;
const LEAST_CHARACTERS = 20;

/** A larger automaton would be slow to lay out and too tangled to read, so only a part of it is drawn. */
const WHOLE = { states: 40, arrows: 120 };
const PART = { states: 12, arrows: 30 };

/** Its `x` and `y` are those of its middle. */
export interface Box extends Point {
  state: number;
  width: number;
  height: number;
}

/** Its `x` and `y` are those of its label. */
export interface Arrow extends Point {
  from: number;
  to: number;
  symbol: string;
  points: Point[];
}

export interface Layout {
  width: number;
  height: number;
  boxes: Box[];
  arrows: Arrow[];
}

export function isDrawnWhole(states: State[]): boolean {
  return states.length <= WHOLE.states && states.flatMap((state) => state.transitions).length <= WHOLE.arrows;
}

/** Lays out all `states`, or of a large automaton those that come soonest after `root`. */
export function layOut(states: State[], root: number): Layout {
  const most = isDrawnWhole(states) ? WHOLE : PART;
  const [shown, arrows] = [new Set([root]), [] as Arrow[]];
  // A set's iterator also visits what is added meanwhile, so this is a breadth-first search.
  for (const from of shown) {
    for (const { symbol, to } of states[from]?.transitions ?? []) {
      if (shown.size < most.states) shown.add(to);
      if (shown.has(to) && arrows.length < most.arrows) arrows.push({ from, to, symbol, x: 0, y: 0, points: [] });
    }
  }
  const boxes = [...shown].map((state) => ({ state, x: 0, y: 0, ...sizeOf(states[state]) }));
  const size = { rankdir: "LR", nodesep: 16, ranksep: 36, edgesep: 8, marginx: 12, marginy: 12, width: 0, height: 0 };
  const graph = new graphlib.Graph().setGraph(size);
  for (const box of boxes) graph.setNode(String(box.state), box);
  for (const arrow of arrows) {
    const label = { width: arrow.symbol.length * CHARACTER + PADDING, height: LINE, labelpos: "c" };
    graph.setEdge(String(arrow.from), String(arrow.to), Object.assign(arrow, label));
  }
  // It writes the places into the objects that it was given.
  layout(graph);
  return { width: size.width, height: size.height, boxes, arrows };
}

function sizeOf(state: State | undefined): { width: number; height: number } {
  const { items = [], more = 0 } = state ?? {};
  const characters = Math.max(LEAST_CHARACTERS, ...items.map(({ text }) => text.length));
  const lines = 1 + items.length + Number(more > 0);
  return { width: characters * CHARACTER + 2 * PADDING, height: lines * LINE + 2 * PADDING };
}
