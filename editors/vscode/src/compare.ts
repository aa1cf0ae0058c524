// The commands that ask what to compare the grammar with. The view shows the answer.

import * as vscode from "vscode";
import type { Choices } from "../view/state.ts";
import { pickOtherGrammar } from "./files.ts";
import type { GrammarView } from "./panel/view.ts";

export async function compare(view: GrammarView): Promise<void> {
  const grammar = view.subject;
  const other = await pickOtherGrammar(grammar);
  if (other) showComparison(view, grammar, { other: other.toString() });
}

/** Offered again, so that a mistake in it can be corrected. */
let lastDescription = "";

export async function compareWithLanguage(view: GrammarView): Promise<void> {
  const grammar = view.subject;
  const language = await vscode.window.showInputBox({
    prompt: "The language, as the exercise prints it",
    placeHolder: "{ a^n b^n | n >= 0 }",
    value: lastDescription,
    // The user may leave to copy the exercise.
    ignoreFocusOut: true,
  });
  if (!language) return;
  lastDescription = language;
  showComparison(view, grammar, { language });
}

function showComparison(view: GrammarView, grammar: vscode.Uri, choices: Partial<Choices>): void {
  view.show({ tab: "overview", target: "comparisons", choices }, grammar);
}
