// The commands that convert to Chomsky normal form. The server offers each as a code action.

import * as vscode from "vscode";
import * as lsp from "vscode-languageclient/node";
import type { Format } from "./protocol.ts";
import type { Reports } from "./reports.ts";
import type { Server } from "./server.ts";
import { activeGrammar, cancellable, fileName, plain } from "./window.ts";

export async function applyCnfAction(server: Server, which: "next" | "all"): Promise<void> {
  const { document, selection } = activeGrammar();
  const { version } = document;
  const client = await server.client();
  const params = {
    textDocument: { uri: document.uri.toString() },
    range: client.code2ProtocolConverter.asRange(selection),
    context: { diagnostics: [], only: [`refactor.rewrite.cnf.${which}`] },
  };
  const action = await cancellable("Converting", async (cancel) => {
    const offered = await client.sendRequest(lsp.CodeActionRequest.type, params, cancel);
    const first = offered?.find((action): action is lsp.CodeAction => !lsp.Command.is(action));
    return !first || first.edit || first.disabled
      ? first
      : client.sendRequest(lsp.CodeActionResolveRequest.type, first, cancel);
  });
  if (!action?.edit) {
    const reason = action?.disabled?.reason ?? (await whyNoAction(server, params.textDocument.uri));
    void vscode.window.showInformationMessage(plain(`No CNF step to take: ${reason}`));
    return;
  }
  const edit = await client.protocol2CodeConverter.asWorkspaceEdit(action.edit);
  if (document.version !== version || !(await vscode.workspace.applyEdit(edit))) {
    throw new Error("The grammar changed meanwhile, or is read-only, so the step was not applied.");
  }
  void vscode.window.showInformationMessage(plain(action.title));
}

async function whyNoAction(server: Server, uri: string): Promise<string> {
  const { grammar, summary } = await server.run("cfg.status", { uri });
  return grammar ? "all rules are in CNF." : summary;
}

export async function showWorkedConversion(server: Server, reports: Reports): Promise<void> {
  const { uri } = activeGrammar().document;
  await reports.showMarkdown(`${fileName(uri)} in CNF`, await workedConversion(server, uri, "markdown"));
}

export async function workedConversion(server: Server, grammar: vscode.Uri, format: Format): Promise<string> {
  const argument = { uri: grammar.toString(), format };
  return (await cancellable("Converting", (cancel) => server.run("cfg.workedConversion", argument, cancel))).text;
}
