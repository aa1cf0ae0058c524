// The commands that convert to a normal form. The server offers each as a code action.

import * as vscode from "vscode";
import * as lsp from "vscode-languageclient/node";
import type { Server } from "./server.ts";
import { activeGrammar, cancellable, plain } from "./window.ts";

const CNF = { nothing: "No CNF step to take", done: "all rules are in CNF." };

const CONVERSIONS = {
  next: { kind: "refactor.rewrite.cnf.next", ...CNF },
  all: { kind: "refactor.rewrite.cnf.all", ...CNF },
  greibach: {
    kind: "refactor.rewrite.gnf",
    nothing: "Nothing to convert",
    done: "all rules are in Greibach normal form.",
  },
};

export async function convert(server: Server, which: keyof typeof CONVERSIONS): Promise<void> {
  const { kind, nothing, done } = CONVERSIONS[which];
  const editor = activeGrammar();
  const { version } = editor.document;
  const action = await cancellable("Converting", async (cancel) => {
    const [first] = await actionsOfKind(server, editor, kind, cancel);
    return first && withEdit(server, first, cancel);
  });
  if (action?.edit) return apply(server, action, editor.document, version);
  const reason = action?.disabled?.reason ?? (await whyNoGrammar(server, editor.document)) ?? done;
  void vscode.window.showInformationMessage(plain(`${nothing}: ${reason}`));
}

/** Writes the convention that the user picks into the file. */
export async function chooseConvention(server: Server): Promise<void> {
  const editor = activeGrammar();
  const { version } = editor.document;
  const actions = await actionsOfKind(server, editor, "source.convention");
  if (actions.length === 0) throw new Error(await whyNoGrammar(server, editor.document));
  const choices = actions.map((action) => ({ label: action.title, action }));
  const picked = await vscode.window.showQuickPick(choices, { placeHolder: "Which book does your course follow?" });
  if (picked) await apply(server, await withEdit(server, picked.action), editor.document, version);
}

async function actionsOfKind(
  server: Server,
  { document, selection }: vscode.TextEditor,
  kind: string,
  cancel?: vscode.CancellationToken,
): Promise<lsp.CodeAction[]> {
  const client = await server.client();
  const params = {
    textDocument: { uri: document.uri.toString() },
    range: client.code2ProtocolConverter.asRange(selection),
    context: { diagnostics: [], only: [kind] },
  };
  const offered = await client.sendRequest(lsp.CodeActionRequest.type, params, cancel);
  return offered?.filter((action): action is lsp.CodeAction => !lsp.Command.is(action)) ?? [];
}

async function withEdit(
  server: Server,
  action: lsp.CodeAction,
  cancel?: vscode.CancellationToken,
): Promise<lsp.CodeAction> {
  if (action.edit || action.disabled) return action;
  return (await server.client()).sendRequest(lsp.CodeActionResolveRequest.type, action, cancel);
}

/** Applies `action`, which was offered for `version` of `document`. */
async function apply(
  server: Server,
  action: lsp.CodeAction,
  document: vscode.TextDocument,
  version: number,
): Promise<void> {
  const edit = await (await server.client()).protocol2CodeConverter.asWorkspaceEdit(action.edit);
  if (!edit || document.version !== version || !(await vscode.workspace.applyEdit(edit))) {
    throw new Error("The grammar changed meanwhile, or is read-only, so the step was not applied.");
  }
  void vscode.window.showInformationMessage(plain(action.title));
}

async function whyNoGrammar(server: Server, { uri }: vscode.TextDocument): Promise<string | undefined> {
  const { grammar, summary } = await server.run("cfg.status", { uri: uri.toString() });
  return grammar ? undefined : summary;
}
