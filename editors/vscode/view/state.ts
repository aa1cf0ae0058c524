// What the user has chosen in the view.

import type { NormalForm } from "./answers/conversion.ts";
import type { Entry } from "./answers/practice.ts";
import type { TableKind } from "./answers/tables.ts";

export const TABS = { overview: "Overview", parse: "Parse", convert: "Convert", tables: "Tables" };

export type Tab = keyof typeof TABS;

/** Each grammar has its own. */
export interface Choices {
  /** The string to parse and to trace. Without one, the server gives an example. */
  text?: string;
  /** Which of its trees, from 0. */
  tree: number;
  rightmost: boolean;
  /** The student's cells, while they practise. */
  cykEntries?: Entry[];
  setEntries?: Entry[];
  form: NormalForm;
  convention?: string;
  table: TableKind | "sets";
  /** What to compare with: the URI of a grammar, and a description. */
  other?: string;
  language?: string;
}

export const FIRST_CHOICES: Choices = { tree: 0, rightmost: false, form: "cnf", table: "sets" };

/** Where a command or a click leads. */
export interface Destination {
  tab?: Tab;
  /** The id of the element to bring into sight. */
  target?: "string" | "strings" | "ambiguity" | "pumping" | "comparisons";
  choices?: Partial<Choices>;
}

/** The Parse tab, with the answer for `text`. */
export function parsing(text: string): Destination {
  return { tab: "parse", target: "string", choices: { text, tree: 0, cykEntries: undefined } };
}
