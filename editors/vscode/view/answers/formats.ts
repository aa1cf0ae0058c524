// The formats of exports.

export type Format = "text" | "markdown" | "latex";
export type TreeFormat = Format | "dot" | "svg" | "brackets";

export interface ExportFormat<Name> {
  label: string;
  format: Name;
  extension: string;
}

export const FORMATS: ExportFormat<Format>[] = [
  { label: "Text", format: "text", extension: "txt" },
  { label: "Markdown", format: "markdown", extension: "md" },
  { label: "LaTeX", format: "latex", extension: "tex" },
];

export const TREE_FORMATS: ExportFormat<TreeFormat>[] = [
  ...FORMATS,
  { label: "Graphviz DOT", format: "dot", extension: "dot" },
  { label: "SVG", format: "svg", extension: "svg" },
  { label: "Brackets, as in a treebank", format: "brackets", extension: "txt" },
];

export const LR_FORMATS: ExportFormat<Format | "dot">[] = [
  ...FORMATS,
  { label: "The automaton, for Graphviz DOT", format: "dot", extension: "dot" },
];
