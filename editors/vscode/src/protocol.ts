// The server's commands, as docs/commands.md gives them. Only the fields that the extension reads are listed.

/** A run of tokens, and so a cell of the table. */
export interface Span {
  start: number;
  length: number;
}

export interface TreeNode extends Span {
  label: string;
  kind: "variable" | "terminal" | "empty";
  parent: number | null;
  line: number | null;
  x: number;
  y: number;
}

export interface Tree {
  index: number;
  hasNext: boolean;
  width: number;
  height: number;
  nodes: TreeNode[];
}

export interface Why {
  message: string;
  position: number | null;
  nearestText: string | null;
}

/** A problem with how the file is read, on which an answer depends. */
export interface Doubt {
  /** From 1. */
  line: number;
  message: string;
}

export interface CykResult {
  input: string;
  tokens: string[];
  accepted: boolean;
  unknown: string[];
  trees: string | null;
  /** The probabilities in a weighted grammar, in words. An older server has none. */
  probabilityNote?: string | null;
  derivation: string[][] | null;
  table: string[][][] | null;
  tree: Tree | null;
  why: Why | null;
  skipped: string[];
  /** An older server, named in the settings, has none. */
  doubts?: Doubt[];
}

export interface Part extends Span {
  symbol: string;
  kind: "variable" | "terminal";
}

/** One rule, with one split of a cell's tokens among the symbols of its body. */
export interface Way {
  rule: string;
  line: number;
  parts: Part[];
}

export interface Explanation {
  ways: Way[];
  more: boolean;
}

interface Position {
  line: number;
  character: number;
}

/** The string to run CYK on. An empty range means the test string at that place. */
export type Input = { text: string } | { range: { start: Position; end: Position } };

export type Exportable = "tree" | "table";

export type Format = "text" | "markdown" | "latex";
export type TreeFormat = Format | "dot" | "svg" | "brackets";

export type NormalForm = "cnf" | "gnf";

export type Tool = "nltk" | "bison" | "latex" | "jflap" | "pda";

/** How a pushdown automaton accepts: by final state or by empty stack. */
export type Acceptance = "final" | "empty";

export interface GrammarExport {
  text: string;
  warnings: string[];
  doubts: Doubt[];
}

export interface ParsingTableRequest {
  kind: "ll1" | "lr0" | "slr1" | "lalr1" | "lr1";
  format: Format | "dot";
  /** The string to trace. */
  text?: string;
}

export interface Starter {
  name: string;
  description: string;
  text: string;
}

type CykPart = "count" | "tree" | "table" | "why" | "probability";

interface Command<Argument, Result> {
  argument: Argument;
  result: Result;
}

interface OnDocument {
  uri: string;
}

export interface Commands {
  "cfg.runCyk": Command<OnDocument & Input & { parts?: CykPart[]; tree?: number }, CykResult>;
  "cfg.explainCell": Command<OnDocument & Span & { text: string }, Explanation>;
  "cfg.export": Command<OnDocument & Input & { what: Exportable; format: TreeFormat; tree?: number }, { text: string }>;
  "cfg.exportGrammar": Command<OnDocument & { to: Tool; format?: "text" }, GrammarExport>;
  "cfg.workedConversion": Command<OnDocument & { form: NormalForm; format: Format }, { text: string }>;
  "cfg.words": Command<OnDocument, { report: string }>;
  "cfg.ambiguity": Command<OnDocument, { report: string }>;
  "cfg.compare": Command<OnDocument & ({ other: string } | { language: string }), { report: string }>;
  "cfg.pumping": Command<OnDocument, { report: string }>;
  "cfg.table": Command<OnDocument & ParsingTableRequest, { text: string; doubts: Doubt[] }>;
  "cfg.import": Command<{ path: string; accept: Acceptance }, { text: string; warnings: string[] }>;
  "cfg.starters": Command<Record<string, never>, { starters: Starter[] }>;
  "cfg.status": Command<OnDocument, { grammar: boolean; summary: string }>;
}
