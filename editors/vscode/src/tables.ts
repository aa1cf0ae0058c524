// The table of an LL or LR parser: shown in the view, or exported as a new, unsaved file.

import * as vscode from "vscode";
import { FORMATS, LR_FORMATS } from "../view/answers/formats.ts";
import { PARSERS, type TableKind } from "../view/answers/tables.ts";
import { openNewFile } from "./files.ts";
import type { GrammarView } from "./panel/view.ts";
import type { Server } from "./server.ts";
import { activeGrammar, cancellable, plain } from "./window.ts";

export async function showParsingTable(view: GrammarView): Promise<void> {
  const grammar = view.subject;
  const table = await pickParser();
  if (table) view.show({ tab: "tables", choices: { table } }, grammar);
}

export async function exportParsingTable(server: Server): Promise<void> {
  const { uri } = activeGrammar().document;
  const kind = await pickParser();
  if (!kind) return;
  const formats = kind === "ll1" ? FORMATS : LR_FORMATS;
  const picked = await vscode.window.showQuickPick(formats, { placeHolder: "Export the parsing table as" });
  if (!picked) return;
  const string = picked.format === "dot" ? {} : await askForString();
  if (!string) return;
  const argument = { uri: uri.toString(), kind, format: picked.format, ...string };
  const { text, doubts } = await cancellable("Building the table", (cancel) =>
    server.run("cfg.table", argument, cancel),
  );
  await openNewFile({ source: uri, suffix: `-${kind}`, extension: picked.extension, text });
  for (const { message } of doubts) void vscode.window.showWarningMessage(plain(message));
}

async function pickParser(): Promise<TableKind | undefined> {
  const parsers = Object.entries(PARSERS).map(([parser, label]) => ({ label, parser: parser as TableKind }));
  return (await vscode.window.showQuickPick(parsers, { placeHolder: "Which kind of parser?" }))?.parser;
}

/** The string to trace, which may be none, or `undefined` if the user cancels. */
async function askForString(): Promise<{ text?: string } | undefined> {
  const text = await vscode.window.showInputBox({
    prompt: "A string to trace. Leave this empty for no trace, or type ε for the empty string.",
  });
  if (text === undefined) return undefined;
  return text === "" ? {} : { text };
}
