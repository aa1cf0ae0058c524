// The view of the grammar as the extension sees it: it tells the page in ../../view which grammar to show and when that
// changes, and carries out the page's calls.

import * as vscode from "vscode";
import type { ViewCommands } from "../../view/answers/questions.ts";
import type { Place } from "../../view/answers/text.ts";
import type { HostEvent } from "../../view/host.ts";
import type { Choices, Destination } from "../../view/state.ts";
import { adopt } from "../choice.ts";
import { openNewFile, pickOtherGrammar } from "../files.ts";
import { LANGUAGE, type Server } from "../server.ts";
import { activeGrammar, fileName, messageOf } from "../window.ts";
import type { FromPage, HostCall, ToPage } from "./messages.ts";
import { page } from "./page.ts";

/** The page can send no other command. */
const ALLOWED: Record<keyof ViewCommands, true> = {
  "cfg.view": true,
  "cfg.status": true,
  "cfg.applyConversion": true,
  "cfg.export": true,
  "cfg.table": true,
};

interface OpenView {
  panel: vscode.WebviewPanel;
  grammar: vscode.Uri;
  choices?: Choices;
  /** Where to go once the page listens. */
  destination?: Destination;
  isListening: boolean;
}

export class GrammarView implements vscode.Disposable {
  private open: OpenView | undefined;
  private readonly running = new Map<number, vscode.CancellationTokenSource>();
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly extension: vscode.Uri,
  ) {
    this.subscriptions = vscode.Disposable.from(
      server.onDidRestart(() => this.announce()),
      // A file that has just become a grammar, or was read again from disk.
      server.onDidOpen((document) => {
        if (document === vscode.window.activeTextEditor?.document) this.follow(document);
      }),
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        if (editor?.document.languageId === LANGUAGE && !this.shows(editor.document.uri)) this.follow(editor.document);
      }),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0 && this.shows(document.uri)) this.announce();
      }),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration("cfg.cnf")) this.announce();
      }),
    );
  }

  /** What the view shows, if it is in front. */
  get active(): Pick<OpenView, "grammar" | "choices"> | undefined {
    return this.open?.panel.active ? this.open : undefined;
  }

  /** The grammar that a command is about. */
  get subject(): vscode.Uri {
    const isAboutView = this.active !== undefined || !vscode.window.activeTextEditor;
    return (isAboutView ? this.open?.grammar : undefined) ?? activeGrammar().document.uri;
  }

  show(destination: Destination, grammar = this.subject): void {
    const open = (this.open ??= { panel: this.createPanel(grammar), grammar, isListening: false });
    if (!this.shows(grammar)) this.follow({ uri: grammar });
    open.panel.reveal();
    if (open.isListening) this.tell({ type: "open", destination });
    else open.destination = destination;
  }

  dispose(): void {
    this.open?.panel.dispose();
    this.subscriptions.dispose();
  }

  private shows(grammar: vscode.Uri): boolean {
    return grammar.toString() === this.open?.grammar.toString();
  }

  private follow({ uri }: { uri: vscode.Uri }): void {
    if (this.open) this.open.grammar = uri;
    this.announce();
  }

  private announce(): void {
    const grammar = this.open?.grammar;
    if (grammar) this.tell({ type: "grammar", uri: grammar.toString(), name: fileName(grammar) });
  }

  private createPanel(grammar: vscode.Uri): vscode.WebviewPanel {
    const assets = vscode.Uri.joinPath(this.extension, "webview");
    // Users' key bindings name this type.
    const panel = vscode.window.createWebviewPanel("cfg-lsp.cyk", "Grammar View", columnAfter(grammar), {
      enableScripts: true,
      retainContextWhenHidden: true,
      localResourceRoots: [assets],
    });
    panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message, panel.webview));
    panel.onDidChangeViewState(() => this.tell({ type: "visible", isVisible: panel.visible }));
    panel.onDidDispose(() => {
      this.open = undefined;
      this.running.forEach((work) => work.cancel());
    });
    panel.webview.html = page(panel.webview, assets);
    return panel;
  }

  private async receive(message: FromPage, webview: vscode.Webview): Promise<void> {
    const { id } = message;
    if ("cancel" in message) return this.running.get(id)?.cancel();
    const reply = (message: ToPage) => {
      if (this.open?.panel.webview === webview) void webview.postMessage(message);
    };
    const work = new vscode.CancellationTokenSource();
    this.running.set(id, work);
    try {
      const progress = (percent: number) => reply({ id, percent });
      reply({ id, result: this.open && (await this.carryOut(this.open, message.call, work.token, progress)) });
    } catch (error) {
      reply({ id, failure: messageOf(error) });
    } finally {
      if (this.running.get(id) === work) this.running.delete(id);
      work.dispose();
    }
  }

  private async carryOut(
    open: OpenView,
    call: HostCall,
    cancel: vscode.CancellationToken,
    progress: (percent: number) => void,
  ): Promise<unknown> {
    switch (call.method) {
      case "run":
        if (!Object.hasOwn(ALLOWED, call.command) || call.argument.uri !== open.grammar.toString())
          throw new Error("The view shows another grammar now.");
        // The server knows only open documents, and the grammar's editor may have been closed.
        await adopt(await vscode.workspace.openTextDocument(open.grammar));
        return this.server.send(call.command, call.argument, cancel, progress);
      case "reveal":
        return reveal(open.grammar, call.place);
      case "copy":
        return vscode.env.clipboard.writeText(call.text);
      case "save":
        return openNewFile({ ...call.file, source: open.grammar }, columnOf(open.grammar));
      case "pickGrammar":
        return (await pickOtherGrammar(open.grammar))?.toString();
      case "showing":
        open.choices = call.choices;
        return;
      case "listen":
        open.isListening = true;
        this.announce();
        this.tell({ type: "open", destination: open.destination ?? {} });
        return;
    }
  }

  private tell(event: HostEvent): void {
    if (this.open?.isListening) void this.open.panel.webview.postMessage({ event } satisfies ToPage);
  }
}

async function reveal(grammar: vscode.Uri, { line, start, end }: Place): Promise<void> {
  const selection = new vscode.Range(line, start, line, end);
  await vscode.window.showTextDocument(grammar, { viewColumn: columnOf(grammar), selection });
}

function columnOf(grammar: vscode.Uri): vscode.ViewColumn {
  const editor = vscode.window.visibleTextEditors.find(
    ({ document }) => document.uri.toString() === grammar.toString(),
  );
  return editor?.viewColumn ?? vscode.ViewColumn.One;
}

/** `Beside` is beside the active group, which may be the walkthrough's. Then the view would cover the grammar. */
function columnAfter(grammar: vscode.Uri): vscode.ViewColumn {
  const { Two, Three, Four, Beside } = vscode.ViewColumn;
  return [Two, Three, Four][columnOf(grammar) - 1] ?? Beside;
}
