// What the commands share: the grammar in front of the user, progress and failures.

import path from "node:path";
import * as vscode from "vscode";
import { LANGUAGE } from "./server.ts";

/** Work that is done sooner than this shows no progress notification. */
const PATIENCE_MS = 500;

/** With the view or the walkthrough in front, it is a grammar beside that. */
export function activeGrammar(): vscode.TextEditor {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const editor = activeTextEditor ?? visibleTextEditors.find(({ document }) => document.languageId === LANGUAGE);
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
