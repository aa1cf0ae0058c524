// What the extension and the panel's page say to each other.

import type { CykResult, Explanation, Exportable, Span } from "../protocol.ts";

/** A result, numbered so that a cell is never explained by another version of the grammar. */
export interface Answer {
  serial: number;
  result: CykResult;
}

/** How a cell was filled, or why the server could not say. */
export type Explained = Explanation | { failure: string };

export type ToPage =
  | { type: "input"; text: string }
  | { type: "running" }
  | { type: "answer"; answer: Answer }
  | { type: "failure"; message: string }
  | { type: "explanation"; serial: number; cell: Span; explanation: Explained };

export type FromPage =
  | { type: "ready" }
  | { type: "run"; text: string }
  | { type: "cancel" }
  | { type: "showTree"; index: number }
  | { type: "explain"; serial: number; cell: Span }
  | { type: "reveal"; line: number }
  | { type: "export"; what: Exportable };
