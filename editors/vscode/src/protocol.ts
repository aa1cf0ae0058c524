// The server's commands, as docs/commands.md gives them. Only the fields that the extension reads are listed.

import type { NormalForm } from "../view/answers/conversion.ts";
import type { Format, TreeFormat } from "../view/answers/formats.ts";
import type { Call, ViewCommands } from "../view/answers/questions.ts";
import type { Doubt } from "../view/answers/text.ts";

interface Position {
  line: number;
  character: number;
}

/** The string to run CYK on. An empty range means the test string at that place. */
export type Input = { text: string } | { range: { start: Position; end: Position } };

export type Exportable = "tree" | "table";

export type Tool = "nltk" | "bison" | "latex" | "jflap" | "pda";

/** How a pushdown automaton accepts: by final state or by empty stack. */
export type Acceptance = "final" | "empty";

export interface GrammarExport {
  text: string;
  warnings: string[];
  doubts: Doubt[];
}

export interface Starter {
  name: string;
  description: string;
  text: string;
}

interface OnDocument {
  uri: string;
}

export interface Commands {
  "cfg.runCyk": Call<OnDocument & Input & { parts: [] }, { input: string }>;
  "cfg.export": Call<OnDocument & Input & { what: Exportable; format: TreeFormat; tree?: number }, { text: string }>;
  "cfg.exportGrammar": Call<OnDocument & { to: Tool; format?: "text" }, GrammarExport>;
  "cfg.workedConversion": Call<OnDocument & { form: NormalForm; format: Format }, { text: string }>;
  "cfg.table": Call<OnDocument & ViewCommands["cfg.table"]["argument"], ViewCommands["cfg.table"]["result"]>;
  "cfg.import": Call<{ path: string; accept: Acceptance }, { text: string; warnings: string[] }>;
  "cfg.starters": Call<Record<string, never>, { starters: Starter[] }>;
  "cfg.status": Call<OnDocument, { grammar: boolean; summary: string }>;
}
