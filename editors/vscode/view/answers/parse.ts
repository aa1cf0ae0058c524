// The answers about one string.

import type { Doubt, Place } from "./text.ts";

/** A run of tokens, and so a cell of the table. */
export interface Span {
  start: number;
  length: number;
}

export interface TreeNode extends Span {
  label: string;
  kind: "variable" | "terminal" | "empty";
  parent: number | null;
  /** That of a variable's rule. */
  place?: Place;
  x: number;
  y: number;
}

export interface Tree {
  index: number;
  hasNext: boolean;
  width: number;
  height: number;
  /** In preorder. */
  nodes: TreeNode[];
}

export interface Why {
  message: string;
  position: number | null;
  nearestText: string | null;
}

export interface Parse {
  input: string;
  tokens: string[];
  accepted: boolean;
  unknown: string[];
  trees: string | null;
  probabilityNote: string | null;
  derivation: string[][] | null;
  /** `table[start][length - 1]`. */
  table: string[][][] | null;
  tree: Tree | null;
  why: Why | null;
  skipped: string[];
  doubts: Doubt[];
  /** Those of the variables in the table, by name. */
  places: Partial<Record<string, Place>>;
}

export interface Part extends Span {
  symbol: string;
  kind: "variable" | "terminal";
}

/** One rule, with one split of a cell's tokens among the symbols of its body. */
export interface Way {
  rule: string;
  place: Place;
  parts: Part[];
}

export interface Explanation {
  ways: Way[];
  more: boolean;
}
