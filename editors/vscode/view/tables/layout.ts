// Where the states of an LR automaton and their arrows are drawn. Dagre lays them out.

import { graphlib, layout } from "@dagrejs/dagre";
import type { State } from "../answers/tables.ts";
import type { Point } from "../parts/viewport.tsx";

/** Sizes in pixels, for a 12-pixel monospace font. */
export const LINE = 16;
export const PADDING = 7;
const CHARACTER = 7.3;
const LOOP = 18;
const TITLE_CHARACTERS = "State 100".length;

/** The usual width of the frame, divided by its height. */
const FRAME_SHAPE = 1.4;

/** A larger automaton would be slow to lay out and too tangled to read, so only a part of it is drawn. */
const WHOLE = { states: 40, arrows: 120 };
const PART = { states: 12, arrows: 30 };

/** Its `x` and `y` are those of its middle. */
export interface Box extends Point {
  state: number;
  width: number;
  height: number;
}

interface Move {
  from: number;
  to: number;
  symbol: string;
  isBackwards: boolean;
}

/** Its `x` and `y` are those of its label. */
export interface Arrow extends Move, Point {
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

/** Lays out all `states`, or of a large automaton those that come soonest after `root`. A mark follows a title. */
export function layOut(states: State[], root: number, marks: Map<number, string>): Layout {
  const most = isDrawnWhole(states) ? WHOLE : PART;
  const [depths, moves] = [new Map([[root, 0]]), [] as Move[]];
  // A map's iterator also visits what is added meanwhile, so this is a breadth-first search.
  for (const [from, depth] of depths) {
    for (const { symbol, to } of states[from]?.transitions ?? []) {
      if (!depths.has(to) && depths.size < most.states) depths.set(to, depth + 1);
      const isBackwards = (depths.get(to) ?? 0) < depth;
      if (depths.has(to) && moves.length < most.arrows) moves.push({ from, to, symbol, isBackwards });
    }
  }
  const sizes = [...depths.keys()].map((state) => ({ state, ...sizeOf(states[state], marks.get(state)) }));
  const [across, down] = [inRanks(sizes, moves, "LR"), inRanks(sizes, moves, "TB")];
  const extent = ({ width, height }: Layout) => Math.max(width / FRAME_SHAPE, height);
  return extent(across) <= extent(down) ? across : down;
}

function inRanks(sizes: Omit<Box, "x" | "y">[], moves: Move[], rankdir: "LR" | "TB"): Layout {
  const options = { rankdir, nodesep: 14, ranksep: 24, edgesep: 6, marginx: 12, marginy: 12, width: 0, height: 0 };
  const graph = new graphlib.Graph({ multigraph: true }).setGraph(options);
  const boxes = sizes.map((size) => ({ ...size, x: 0, y: 0 }));
  const label = ({ symbol }: Move) => ({ width: symbol.length * CHARACTER + PADDING, height: LINE, labelpos: "c" });
  const arrows = moves.map((move) => ({ ...move, ...label(move), x: 0, y: 0, points: [] as Point[] }));
  const loops = new Map(arrows.filter(({ from, to }) => from === to).map((arrow) => [arrow.from, arrow]));
  for (const box of boxes) {
    box.height += loops.has(box.state) ? 2 * LOOP : 0;
    graph.setNode(String(box.state), box);
  }
  // An arrow towards the root is laid out the other way round. Else it would push its target far from the root.
  arrows.forEach((arrow, index) => {
    const [tail, head] = arrow.isBackwards ? [arrow.to, arrow.from] : [arrow.from, arrow.to];
    if (tail !== head) graph.setEdge(String(tail), String(head), arrow, String(index));
  });
  // It writes the places into the objects that it was given.
  layout(graph);
  for (const arrow of arrows) if (arrow.isBackwards) arrow.points.reverse();
  for (const box of boxes) {
    const loop = loops.get(box.state);
    if (loop) addLoop(box, loop, arrows);
  }
  return { width: options.width, height: options.height, boxes, arrows };
}

/** Dagre draws a loop as a spike. So `box` was laid out with room above and below, and the loop goes on top of it. */
function addLoop(box: Box, loop: Arrow, arrows: Arrow[]): void {
  box.height -= 2 * LOOP;
  const [top, bottom] = [box.y - box.height / 2, box.y + box.height / 2];
  for (const { from, to, points } of arrows) {
    const end = from === box.state ? points[0] : to === box.state ? points.at(-1) : undefined;
    if (end) end.y = Math.min(Math.max(end.y, top), bottom);
  }
  const corners = [
    [-1, 0],
    [-1, -1],
    [1, -1],
    [1, 0],
  ] as const;
  const points = corners.map(([right, down]) => ({ x: box.x + right * LOOP, y: top + down * LOOP }));
  Object.assign(loop, { points, x: box.x, y: top - LOOP });
}

function sizeOf(state: State | undefined, mark = ""): { width: number; height: number } {
  const { items = [], more = 0 } = state ?? {};
  const characters = Math.max(TITLE_CHARACTERS + mark.length, ...items.map(({ text }) => text.length));
  const lines = 1 + items.length + Number(more > 0);
  return { width: characters * CHARACTER + 2 * PADDING, height: lines * LINE + 2 * PADDING };
}
