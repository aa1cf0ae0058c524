// What the commands share: the grammar in front of the user, progress, and ways to show text.

import path from "node:path";
import * as vscode from "vscode";
import { LANGUAGE } from "./server.ts";

/** Work that is done sooner than this shows no progress notification. */
const PATIENCE_MS = 500;

/** What fits beside the grammar on a small screen. */
const REPORT_COLUMNS = 56;

export function activeGrammar(): vscode.TextEditor {
  const editor = vscode.window.activeTextEditor;
  if (editor?.document.languageId !== LANGUAGE)
    throw new Error("Open a grammar first: a .cfg file with a rule such as S -> aSb | ε.");
  return editor;
}

export function fileName(uri: vscode.Uri): string {
  return path.posix.basename(uri.path);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Notifications turn `[text](target)` into a link, which may run a command. A word joiner keeps a grammar's text as text. */
export function plain(message: string): string {
  return message.replaceAll("](", "]\u2060(");
}

/** Runs `work` and shows its failure to the user, unless they cancelled it. */
export async function reportingErrors(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof vscode.CancellationError)) void vscode.window.showErrorMessage(plain(messageOf(error)));
  }
}

/** Runs `work`, with a Cancel button if it takes long. */
export async function cancellable<T>(
  title: string,
  work: (cancel: vscode.CancellationToken) => Promise<T>,
): Promise<T> {
  const source = new vscode.CancellationTokenSource();
  const running = work(source.token);
  const timer = setTimeout(() => {
    const options = { title, location: vscode.ProgressLocation.Notification, cancellable: true };
    void vscode.window.withProgress(options, (_, cancel) => {
      cancel.onCancellationRequested(() => source.cancel());
      return Promise.allSettled([running]);
    });
  }, PATIENCE_MS);
  try {
    return await running;
  } catch (error) {
    throw source.token.isCancellationRequested ? new vscode.CancellationError() : error;
  } finally {
    clearTimeout(timer);
    source.dispose();
  }
}

/** Opens `content` as a new file, for the user to copy from or save. */
export async function openUntitled(content: string, language: string): Promise<void> {
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ content, language }));
}

/** Read-only documents that hold answers. Unlike new files, they close without a question. */
export class Reports implements vscode.TextDocumentContentProvider {
  static readonly scheme = "cfg-report";
  private readonly texts = new Map<string, string>();
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();

  readonly onDidChange = this.changed.event;

  provideTextDocumentContent(uri: vscode.Uri): string {
    return this.texts.get(uri.toString()) ?? "This answer was not kept. Run the command again.";
  }

  async showText(title: string, text: string): Promise<void> {
    const options = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    await vscode.window.showTextDocument(this.store(`${title}.txt`, foldProse(text)), options);
  }

  async showMarkdown(title: string, text: string): Promise<void> {
    await vscode.commands.executeCommand("markdown.showPreviewToSide", this.store(`${title}.md`, text));
  }

  private store(name: string, text: string): vscode.Uri {
    const uri = vscode.Uri.from({ scheme: Reports.scheme, path: `/${name}` });
    this.texts.set(uri.toString(), text);
    this.changed.fire(uri);
    return uri;
  }
}

/** Breaks long lines at spaces, with a hanging indent. The editor's own wrapping would garble a paragraph with a tree. */
function foldProse(report: string): string {
  const overlong = new RegExp(`(?=.{${REPORT_COLUMNS + 1}})(.{1,${REPORT_COLUMNS}}) `, "gu");
  return report
    .split("\n\n")
    .map((paragraph) => (/[─│]/.test(paragraph) ? paragraph : paragraph.replace(overlong, "$1\n  ")))
    .join("\n\n");
}
