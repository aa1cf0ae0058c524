// Other files than the grammar. A new one opens unsaved, under a name that no file has, and `Ctrl+S` writes it there.

import path from "node:path";
import * as vscode from "vscode";
import { adopt } from "./choice.ts";
import { fileName } from "./window.ts";

const MOST_FILES_OFFERED = 500;

export interface NewFile {
  /** The file that it is made from and goes beside. Without one it goes into the workspace's folder. */
  source?: vscode.Uri;
  /** What follows the source's name in its own, as in `sums-tree.svg`. */
  suffix?: string;
  extension: string;
  text: string;
}

export async function openNewFile(file: NewFile, column?: vscode.ViewColumn): Promise<void> {
  const document = await vscode.workspace.openTextDocument(await freeName(file));
  if (file.extension === "cfg") await adopt(document);
  await fill(document, file.text, column);
}

/** Shows `document` with `text` in place of all that it held. */
export async function fill(document: vscode.TextDocument, text: string, viewColumn?: vscode.ViewColumn): Promise<void> {
  const editor = await vscode.window.showTextDocument(document, { preview: false, viewColumn });
  await editor.edit((edit) => edit.replace(new vscode.Range(0, 0, document.lineCount, 0), text));
  editor.selection = new vscode.Selection(0, 0, 0, 0);
}

export async function pickOtherGrammar(grammar: vscode.Uri): Promise<vscode.Uri | undefined> {
  const found = await vscode.workspace.findFiles("**/*.{cfg,pcfg}", undefined, MOST_FILES_OFFERED);
  const files = found
    .filter((uri) => uri.toString() !== grammar.toString())
    .map((uri) => ({ label: vscode.workspace.asRelativePath(uri), uri }))
    .sort((a, b) => a.label.localeCompare(b.label));
  const picked = await vscode.window.showQuickPick([...files, { label: "Browse…", uri: undefined }], {
    placeHolder: `The grammar to compare ${fileName(grammar)} with`,
  });
  if (!picked) return undefined;
  return picked.uri ?? (await vscode.window.showOpenDialog({ openLabel: "Compare" }))?.[0];
}

async function freeName({ source, suffix = "", extension }: NewFile): Promise<vscode.Uri> {
  const stem = (source ? path.posix.parse(source.path).name : "grammar") + suffix;
  const folder = folderFor(source);
  for (let copies = 1; ; copies++) {
    const name = `${stem}${copies > 1 ? `-${copies}` : ""}.${extension}`;
    const saved = folder && vscode.Uri.joinPath(folder, name);
    // With no folder in its name, VS Code asks where to save it.
    const unsaved = saved?.with({ scheme: "untitled" }) ?? vscode.Uri.from({ scheme: "untitled", path: name });
    const isOpen = vscode.workspace.textDocuments.some(({ uri }) => uri.toString() === unsaved.toString());
    if (!isOpen && !(saved && (await exists(saved)))) return unsaved;
  }
}

function folderFor(source?: vscode.Uri): vscode.Uri | undefined {
  const hasFolder = source && ["file", "untitled"].includes(source.scheme) && path.posix.isAbsolute(source.path);
  if (hasFolder) return vscode.Uri.joinPath(source.with({ scheme: "file" }), "..");
  return vscode.workspace.workspaceFolders?.find(({ uri }) => uri.scheme === "file")?.uri;
}

async function exists(uri: vscode.Uri): Promise<boolean> {
  return vscode.workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
}
