// What the view asks the server, as docs/view-protocol.md gives it. Only the fields that the view reads are listed.

import type { Conversion, ConversionChoice } from "./conversion.ts";
import type { Format, TreeFormat } from "./formats.ts";
import type { Ambiguity, Comparison, Facts, Pumping, Strings, Tests } from "./overview.ts";
import type { Explanation, Parse, Span } from "./parse.ts";
import type { Entry, Exercise, Practice } from "./practice.ts";
import type { ParsingTable, Sets, TableKind, Trace } from "./tables.ts";
import type { Doubt } from "./text.ts";

export interface Call<Argument, Result> {
  argument: Argument;
  result: Result;
}

/** The questions of `cfg.view`, by the value of `ask`. */
export interface Questions {
  facts: Call<object, Facts>;
  strings: Call<{ limit: number }, Strings>;
  tests: Call<object, Tests>;
  ambiguity: Call<object, Ambiguity>;
  pumping: Call<object, Pumping>;
  comparisons: Call<{ other?: string; language?: string }, { comparisons: Comparison[] }>;
  example: Call<object, { string: string }>;
  parse: Call<{ text: string; tree: number }, Parse>;
  cell: Call<{ text: string } & Span, Explanation>;
  conversion: Call<ConversionChoice, Conversion>;
  conversionLatex: Call<ConversionChoice, { text: string }>;
  sets: Call<object, Sets>;
  table: Call<{ kind: TableKind }, ParsingTable>;
  trace: Call<{ kind: TableKind; text: string }, Trace>;
  practice: Call<Exercise & { entries: Entry[] }, Practice>;
  anotherString: Call<{ text: string; seed: number }, { string: string }>;
  worksheet: Call<Exercise & { solved: boolean; format: Format }, { text: string }>;
}

/** The commands that the view sends. Each also has a `uri`. */
export interface ViewCommands {
  "cfg.view": Call<{ ask: keyof Questions }, unknown>;
  "cfg.status": Call<object, { grammar: boolean; summary: string; doubts: Doubt[] }>;
  "cfg.applyConversion": Call<ConversionChoice & { stages: number }, null>;
  "cfg.export": Call<{ text: string; what: "tree" | "table"; format: TreeFormat; tree?: number }, { text: string }>;
  "cfg.table": Call<{ kind: TableKind; format: Format | "dot"; text?: string }, { text: string; doubts: Doubt[] }>;
}
