// The answers about the whole language. A `string` in them is a text that can be parsed.

import type { Tree } from "./parse.ts";
import type { LinkedText, Place } from "./text.ts";

export interface Facts {
  language: "empty" | "finite" | "infinite";
  rows: { label: string; text: LinkedText }[];
}

export interface Strings {
  strings: string[];
  /** A higher limit would give more. */
  more: boolean;
  note: string;
}

export interface Tests {
  /** `holds` is `null` for a string with no expectation, or one that was not tested. */
  tests: { string: string; verdict: string; holds: boolean | null; place: Place }[];
  note: string;
}

export interface Ambiguity {
  outcome: "ambiguous" | "unambiguous" | "open";
  verdict: string;
  string: string | null;
  /** Two trees of that string. They part at the node with the index `node` in each. */
  divergence: { text: LinkedText; trees: Tree[]; node: number } | null;
}

/** The string u vⁱ x yⁱ z for one i. */
export interface Pumped {
  string: string;
  /** The numbers of tokens in u, vⁱ, x, yⁱ and z. */
  lengths: number[];
  tree: Tree;
  /** The indices of the nodes of the repeated variable. */
  repeated: number[];
}

export interface Pumping {
  verdict: LinkedText;
  derivations: LinkedText[];
  /** u, v, x, y and z, or nothing. */
  parts: string[];
  /** From i = 0, as far as the trees can be drawn. */
  pumped: Pumped[];
}

export interface Comparison {
  /** The other file or the description. */
  subject: string;
  outcome: "equal" | "different" | "open" | "failed";
  verdict: string;
  /** Plain text whose lines and spaces matter. It may be empty. */
  details: string;
  /** It is in only one of the two languages. */
  string: string | null;
}
