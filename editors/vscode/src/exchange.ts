// Exports for homework, slides and other tools, and the import of JFLAP and Bison files. Each opens as a new, unsaved file.

import * as vscode from "vscode";
import type { NormalForm } from "../view/answers/conversion.ts";
import { FORMATS, TREE_FORMATS } from "../view/answers/formats.ts";
import { openNewFile } from "./files.ts";
import type { Acceptance, Exportable, Input } from "./protocol.ts";
import type { Server } from "./server.ts";
import { activeGrammar, cancellable, plain } from "./window.ts";

const TOOLS = [
  { label: "NLTK", argument: { to: "nltk" }, suffix: "-nltk", extension: "cfg" },
  { label: "Bison", argument: { to: "bison" }, suffix: "", extension: "y" },
  { label: "LaTeX", argument: { to: "latex" }, suffix: "", extension: "tex" },
  { label: "JFLAP grammar", argument: { to: "jflap" }, suffix: "", extension: "jff" },
  { label: "JFLAP pushdown automaton", argument: { to: "pda" }, suffix: "-pda", extension: "jff" },
  {
    label: "Table of the automaton's moves",
    argument: { to: "pda", format: "text" },
    suffix: "-pda",
    extension: "txt",
  },
] as const;

/** The Explorer's menu in package.json lists the same extensions. */
const IMPORTED = { "JFLAP or Bison": ["jff", "jflap", "y", "yy", "yacc"] };

export async function exportCyk(
  server: Server,
  what: Exportable,
  subject: Input & { uri: string; tree?: number },
): Promise<void> {
  const picked = await vscode.window.showQuickPick(what === "tree" ? TREE_FORMATS : FORMATS, {
    placeHolder: `Export the ${what} as`,
  });
  if (!picked) return;
  const argument = { ...subject, what, format: picked.format };
  const { text } = await cancellable("Exporting", (cancel) => server.run("cfg.export", argument, cancel));
  await openNewFile({ source: vscode.Uri.parse(subject.uri), suffix: `-${what}`, extension: picked.extension, text });
}

export async function exportWorkedConversion(server: Server, form: NormalForm): Promise<void> {
  const { uri } = activeGrammar().document;
  const picked = await vscode.window.showQuickPick(FORMATS, { placeHolder: "Export the worked conversion as" });
  if (!picked) return;
  const argument = { uri: uri.toString(), form, format: picked.format };
  const { text } = await cancellable("Converting", (cancel) => server.run("cfg.workedConversion", argument, cancel));
  await openNewFile({ source: uri, suffix: `-${form}`, extension: picked.extension, text });
}

export async function exportGrammar(server: Server): Promise<void> {
  const { uri } = activeGrammar().document;
  const picked = await vscode.window.showQuickPick(TOOLS, { placeHolder: "Export the grammar as" });
  if (!picked) return;
  const argument = { uri: uri.toString(), ...picked.argument };
  const { text, warnings, doubts } = await cancellable("Exporting", (cancel) =>
    server.run("cfg.exportGrammar", argument, cancel),
  );
  await openNewFile({ source: uri, suffix: picked.suffix, extension: picked.extension, text });
  for (const warning of [...warnings, ...doubts.map(({ message }) => message)])
    void vscode.window.showWarningMessage(plain(warning));
}

/** The Explorer's menu passes the `file`. */
export async function importFile(server: Server, file?: vscode.Uri): Promise<void> {
  file ??= (await vscode.window.showOpenDialog({ filters: IMPORTED, openLabel: "Import" }))?.[0];
  if (!file) return;
  const accept = await pickAcceptance(file);
  if (!accept) return;
  const argument = { path: file.fsPath, accept };
  const { text, warnings } = await cancellable("Importing", (cancel) => server.run("cfg.import", argument, cancel));
  await openNewFile({ source: file, extension: "cfg", text });
  for (const warning of warnings) void vscode.window.showWarningMessage(plain(warning));
}

/** A JFLAP file does not say how its automaton accepts. For a grammar the answer does not matter. */
async function pickAcceptance(file: vscode.Uri): Promise<Acceptance | undefined> {
  const text = Buffer.from(await vscode.workspace.fs.readFile(file)).toString();
  const isJflap = /^\s*</.test(text);
  if (!isJflap || /<type>\s*grammar\s*<|<structure\s+type="grammar"/i.test(text)) return "final";
  const choices = [
    { label: "By final state", accept: "final" },
    { label: "By empty stack", accept: "empty" },
  ] as const;
  return (await vscode.window.showQuickPick(choices, { placeHolder: "How does the automaton accept?" }))?.accept;
}
