// The commands that take a string: from the selection, or else from the user.

import * as vscode from "vscode";
import { parsing } from "../view/state.ts";
import { exportCyk } from "./exchange.ts";
import type { GrammarView } from "./panel/view.ts";
import type { Exportable, Input } from "./protocol.ts";
import type { Server } from "./server.ts";
import { activeGrammar, cancellable } from "./window.ts";

export async function runCyk(server: Server, view: GrammarView): Promise<void> {
  const editor = activeGrammar();
  const input = await chooseInput(server, editor);
  if (input) await showCyk(server, view, { uri: editor.document.uri.toString(), ...input });
}

export async function showCyk(server: Server, view: GrammarView, subject: Input & { uri: string }): Promise<void> {
  const text = "text" in subject ? subject.text : await stringAt(server, subject);
  view.show(parsing(text), vscode.Uri.parse(subject.uri));
}

/** Exports the string of the view when that is in front, and otherwise a string of the active grammar. */
export async function exportChosen(server: Server, view: GrammarView, what: Exportable): Promise<void> {
  if (view.active) {
    const { text, tree } = view.active.choices ?? {};
    if (text === undefined) throw new Error("Type a string in the Parse tab first.");
    return exportCyk(server, what, { uri: view.active.grammar.toString(), text, tree });
  }
  const editor = activeGrammar();
  const input = await chooseInput(server, editor);
  if (input) await exportCyk(server, what, { uri: editor.document.uri.toString(), ...input });
}

async function chooseInput(server: Server, { document, selection }: vscode.TextEditor): Promise<Input | undefined> {
  const range = (await server.client()).code2ProtocolConverter.asRange(selection);
  if (!selection.isEmpty) return { range };
  const uri = document.uri.toString();
  const testString = await stringAt(server, { uri, range }).catch(async () => {
    // Either the cursor is on no test string, or there is no grammar and so no use in asking for a string.
    const { grammar, summary } = await server.run("cfg.status", { uri });
    if (!grammar) throw new Error(summary);
    return "";
  });
  const text = await vscode.window.showInputBox({
    title: "Run CYK",
    prompt: "The string to derive. Leave it empty for ε.",
    value: testString,
  });
  return text === undefined ? undefined : { text };
}

/** The string that a selection means. */
async function stringAt(server: Server, subject: Input & { uri: string }): Promise<string> {
  return (await cancellable("Running CYK", (cancel) => server.run("cfg.runCyk", { ...subject, parts: [] }, cancel)))
    .input;
}
