// The HTML of the view's page.

import { randomUUID } from "node:crypto";
import * as vscode from "vscode";

/** The page holds no text of the user's, and its policy lets it load our script and style sheet and nothing else. */
export function page(webview: vscode.Webview, assets: vscode.Uri): string {
  const asset = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(assets, name)).toString();
  const nonce = randomUUID();
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; base-uri 'none'; form-action 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="stylesheet" href="${asset("main.css")}">
<title>Grammar view</title>
</head>
<body><script nonce="${nonce}" src="${asset("main.js")}"></script></body>
</html>`;
}
