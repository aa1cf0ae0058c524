// The extension's entry point: it wires the commands of package.json to their modules.

import * as vscode from "vscode";
import type { Destination, Tab } from "../view/state.ts";
import { reportChoices } from "./choice.ts";
import { chooseConvention, convert } from "./cnf.ts";
import { compare, compareWithLanguage } from "./compare.ts";
import { exportChosen, runCyk, showCyk } from "./cyk.ts";
import { detectGrammars } from "./detection.ts";
import { exportGrammar, exportWorkedConversion, importFile } from "./exchange.ts";
import { GrammarView } from "./panel/view.ts";
import type { Input } from "./protocol.ts";
import { PATH_SETTING, Server } from "./server.ts";
import { newGrammar, offerStarters } from "./starters.ts";
import { exportParsingTable, showParsingTable } from "./tables.ts";
import { showWalkthroughOnce } from "./walkthrough.ts";
import { reportingErrors } from "./window.ts";

/** Lets the client pass a change of settings to the old server first, which fails loudly once that is stopping. */
const SETTLING_MS = 500;

let running: Server | undefined;

export function activate(extension: vscode.ExtensionContext): void {
  const server = (running = new Server(extension));
  const view = new GrammarView(server, extension.extensionUri);
  // A code lens names its grammar and its tab. A menu passes a `Uri`, or nothing.
  const show = (destination: Destination, from?: vscode.Uri | { uri?: string; tab?: Tab }) => {
    if (from instanceof vscode.Uri) view.show(destination, from);
    else view.show({ tab: from?.tab, ...destination }, from?.uri ? vscode.Uri.parse(from.uri) : undefined);
  };
  // The server itself tells the user why it did not start.
  const restart = () => server.restart().catch(() => undefined);
  let settling: NodeJS.Timeout | undefined;

  const commands: Record<string, (argument: never) => unknown> = {
    newGrammar: (argument?: { emptyFile?: string }) => newGrammar(server, argument?.emptyFile),
    openView: (from?: vscode.Uri) => show({}, from),
    practiseCyk: () => show({ tab: "parse", choices: { cykEntries: [] } }),
    runCyk: () => runCyk(server, view),
    showCyk: (subject: Input & { uri: string }) => showCyk(server, view, subject),
    nextCnfStep: () => convert(server, "next"),
    convertToCnf: () => convert(server, "all"),
    chooseConvention: () => chooseConvention(server),
    showWorkedConversion: () => show({ tab: "convert", choices: { form: "cnf" } }),
    exportWorkedConversion: () => exportWorkedConversion(server, "cnf"),
    convertToGnf: () => convert(server, "greibach"),
    showWorkedGnf: () => show({ tab: "convert", choices: { form: "gnf" } }),
    exportWorkedGnf: () => exportWorkedConversion(server, "gnf"),
    exportGrammar: () => exportGrammar(server),
    listWords: (from?: { uri?: string }) => show({ tab: "overview", target: "strings" }, from),
    checkAmbiguity: () => show({ tab: "overview", target: "ambiguity" }),
    showPumping: () => show({ tab: "overview", target: "pumping" }),
    showParsingTable: () => showParsingTable(view),
    exportParsingTable: () => exportParsingTable(server),
    compare: () => compare(view),
    compareWithLanguage: () => compareWithLanguage(view),
    exportTree: () => exportChosen(server, view, "tree"),
    exportTable: () => exportChosen(server, view, "table"),
    importJflap: (file?: vscode.Uri) => importFile(server, file),
    restartServer: restart,
  };

  extension.subscriptions.push(
    view,
    ...Object.entries(commands).map(([name, run]) =>
      vscode.commands.registerCommand(`cfg-lsp.${name}`, (argument: never) => reportingErrors(() => run(argument))),
    ),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (!change.affectsConfiguration(PATH_SETTING)) return;
      clearTimeout(settling);
      settling = setTimeout(() => void restart(), SETTLING_MS);
    }),
    reportChoices(server),
    detectGrammars(server),
    offerStarters(server),
  );
  void reportingErrors(() => showWalkthroughOnce(extension));
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
