// A conversion to a normal form, stage by stage.

import type { LinkedText } from "./text.ts";

export type NormalForm = "cnf" | "gnf";

export interface ConversionChoice {
  form: NormalForm;
  /** The book to follow in place of the file's. */
  convention?: string;
}

export interface HeadRules {
  head: LinkedText;
  bodies: { text: LinkedText; change: "kept" | "added" | "removed" }[];
}

export interface Stage {
  title: string;
  why: string;
  facts: { line: LinkedText; items: LinkedText[] }[];
  /** The grammar after the stage, with the rules that it removed. */
  rules: HeadRules[];
  /** What `rules` leaves out of a large grammar. */
  note: string | null;
  added: number;
  removed: number;
}

export interface Conversion {
  convention: string;
  conventions: { name: string; description: string }[];
  /** The first is the given grammar. */
  stages: Stage[];
  conclusion: string[];
}
