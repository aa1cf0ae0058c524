// Answers that open as read-only documents. Unlike new files, they close without a question.

import * as vscode from "vscode";

/** What fits beside the grammar on a small screen. */
const REPORT_COLUMNS = 56;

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
