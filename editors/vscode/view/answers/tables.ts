// FIRST and FOLLOW, and the tables of LL and LR parsers.

import type { LinkedText, Place } from "./text.ts";

export const PARSERS = { ll1: "LL(1)", lr0: "LR(0)", slr1: "SLR(1)", lalr1: "LALR(1)", lr1: "LR(1)" };

export type TableKind = keyof typeof PARSERS;

export interface Sets {
  rows: { variable: LinkedText; nullable: boolean; first: LinkedText; follow: LinkedText }[];
  note: string;
}

export interface TableRow {
  label: LinkedText;
  /** Only those that are not empty. */
  cells: { column: number; text: LinkedText; conflict: boolean }[];
}

export interface State {
  items: { text: string; place: Place | null }[];
  /** How many more items it has. */
  more: number;
  transitions: { symbol: string; to: number }[];
}

export interface ParsingTable {
  verdict: string;
  legend: string;
  /** Each with its number. */
  rules: LinkedText[];
  /** The tokens, and in an LR table then the variables. */
  columns: LinkedText[];
  tokenColumns: number;
  rows: TableRow[];
  conflicts: { row: number; title: string; lines: LinkedText[] }[];
  aboutConflicts: string;
  /** One for each row of an LR table. */
  states: State[];
}

export interface TraceStep {
  stack: LinkedText;
  input: string;
  action: LinkedText;
  conflict: boolean;
  /** The cell of the table that the parser looks at. */
  row: number | null;
  column: number | null;
}

export interface Trace {
  steps: TraceStep[];
  accepted: boolean;
  end: string;
}
