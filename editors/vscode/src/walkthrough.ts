// Shows the walkthrough once. VS Code does that only for an extension that is installed while it runs.

import * as vscode from "vscode";

const SHOWN = "walkthroughShown";

export async function showWalkthroughOnce({ extension, globalState }: vscode.ExtensionContext): Promise<void> {
  const isWanted = vscode.workspace.getConfiguration().get("workbench.welcomePage.walkthroughs.openOnInstall");
  if (!isWanted || globalState.get(SHOWN)) return;
  await globalState.update(SHOWN, true);
  // It must not cover a file that the user has opened.
  const options = { toSide: false, inactive: true };
  await vscode.commands.executeCommand("workbench.action.openWalkthrough", `${extension.id}#start`, options);
}
