// A table that the student fills in, with each cell checked.

import type { Span } from "./parse.ts";
import type { LinkedText } from "./text.ts";

export type Exercise = { exercise: "cyk"; text: string } | { exercise: "sets" };

/** What the student typed into a cell. */
export interface Entry {
  key: string;
  text: string;
  /** They have asked for the answer. */
  reveal?: boolean;
}

export interface PracticeCell {
  /** `START-LENGTH` in a CYK table. Otherwise `nullable`, `first:NAME` or `follow:NAME`. */
  key: string;
  label: LinkedText;
  state: "open" | "right" | "wrong" | "revealed";
  /** The entry as it was read, or the answer if that is revealed. */
  members: string[] | null;
  /** For a wrong cell. */
  hints: LinkedText[];
  /** The cells of the split that a hint is about. */
  spans: Span[];
}

export interface Practice {
  instructions: string;
  /** Those of a CYK table. */
  tokens: string[];
  /** In the order in which they are filled. */
  cells: PracticeCell[];
  summary: string;
}
