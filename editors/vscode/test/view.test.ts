// The view's tabs other than Parse, its practice, and how it follows the editor. It has half of a small screen.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import type { FrameLocator } from "playwright-core";
import { type Editor, example, ROOT } from "./editor.ts";
import { shows } from "./expect.ts";
import { inEditor } from "./suite.ts";

const ATIS = path.join(ROOT, "../shared/corpus/nltk/atis.cfg");

const test = inEditor({
  files: {
    "book.cfg": "S -> AB | BC\nA -> BA | a\nB -> CC | b\nC -> AB | a\n# try: baaba\n",
    "english.cfg": example("english.cfg"),
    "markup.cfg": `S -> '<img/src=x>' S | '<b>' | A\nA -> '<b>'\n`,
    "sipser.cfg": "S -> ASA | aB\nA -> B | S\nB -> b | ε\n",
    "slow.cfg": "S -> SaS | aSaa | AA\nA -> aAa | SAa | aa | a",
    "sums.cfg": "E -> E+E | (E) | a\nU -> b\n# accept: a+a\n# reject: (a)\n",
    "terms.cfg": "E -> E+T | T\nT -> T*F | F\nF -> (E) | a\n# try: a+a*a\n",
    ...(fs.existsSync(ATIS) && { "atis.cfg": fs.readFileSync(ATIS) }),
  },
  settings: { "workbench.activityBar.location": "hidden" },
  size: { width: 1366, height: 768 },
});

const tab = (view: FrameLocator, name: string) => view.getByRole("tab", { name });
const button = (view: FrameLocator, name: string) => view.getByRole("button", { name, exact: true });
const blank = (view: FrameLocator, key: string) => view.locator(`[id="blank-${key}"]`);

/** Opens `file`, and the view on the tab `name` by the button in the title bar. */
async function openView(editor: Editor, file: string, name: string): Promise<FrameLocator> {
  await editor.openGrammar(file);
  await editor.toggleSideBar();
  await editor.page.getByRole("button", { name: "Open View to the Side" }).click();
  await tab(editor.webview, name).click();
  return editor.webview;
}

test("the overview has the facts, two trees, the pumped parts and a comparison", async (editor) => {
  const view = await openView(editor, "sums.cfg", "Overview");
  await view.getByText("The language is infinite", { exact: true }).waitFor();
  await view.locator(".facts", { hasText: "U (unreachable from the start)" }).waitFor();
  await shows(view.locator(".tests li > span"), ["✓ accepted", "✗ TEST FAILS: accepted"]);
  await shows(view.locator(".ambiguity .framed text"), ["E", "E"]);
  await editor.screenshot("overview");
  const [left, right] = await view
    .locator(".ambiguity .frame svg")
    .evaluateAll((all) => all.map((one) => one.getBoundingClientRect()));
  assert.ok(left && right && left.right <= right.left && left.top === right.top);

  await view.getByLabel("Next i").press("Enter");
  await shows(view.locator(".pumping .string"), ["a+a+a"]);
  await shows(view.locator(".pumping .tag"), ["x", "y", "y", "y", "y"]);
  await editor.screenshot("overview pumping");

  await view.locator("#language").fill("a ('+' a)*");
  await editor.press("Enter");
  await view.locator(".comparisons .bad .link").scrollIntoViewIfNeeded();
  await editor.screenshot("overview comparison");
  await view.locator(".comparisons .bad .link").click();
  await view.getByText("✓ Derivable").waitFor();
  assert.equal(await view.locator("#string").inputValue(), "(a)");
});

test("a variable and a rule lead to their places", async (editor) => {
  const view = await openView(editor, "sums.cfg", "Overview");
  await view.getByRole("link", { name: "U", exact: true }).click();
  await editor.selection("Ln 2, Col 2 (1 selected)").waitFor();
  await view.locator(".ambiguity").getByRole("link", { name: "E → E+E" }).press("Enter");
  await editor.selection("Ln 1, Col 9 (3 selected)").waitFor();
});

test("each part of the lens opens its tab", async (editor) => {
  await editor.openGrammar("terms.cfg");
  const parts = { "not in CNF": "Convert", "not LL(1)": "Tables", parse: "Parse", infinite: "Overview" };
  for (const [part, name] of Object.entries(parts)) {
    await editor.page.locator(".codelens-decoration a", { hasText: part }).click();
    await shows(editor.webview.locator('[role="tab"][aria-selected="true"]'), [name]);
  }
  await tab(editor.webview, "Overview").press("ArrowLeft");
  await shows(editor.webview.locator('[role="tab"][aria-selected="true"]:focus'), ["Tables"]);
});

test("it follows the edits and the active grammar, and keeps its answers over a half-typed line", async (editor) => {
  const view = await openView(editor, "terms.cfg", "Tables");
  const variables = view.locator(".sets tbody th");
  await shows(variables, ["E", "T", "F"]);
  await editor.screenshot("first and follow");
  await editor.line("F ->").click();
  await editor.press("End");
  await editor.page.keyboard.insertText(" | G\nG -");
  await view.getByText("Line 4 is not finished").waitFor();
  await shows(view.locator(".stale .sets tbody th"), ["E", "T", "F"]);
  await editor.screenshot("half-typed");
  await editor.page.keyboard.insertText("> b");
  await shows(variables, ["E", "T", "F", "G"]);
  await shows(view.locator(".stale, .status"), []);

  await editor.toggleSideBar();
  await editor.open("sipser.cfg");
  await shows(variables, ["S", "A", "B"]);
  await shows(view.locator(".file"), ["sipser.cfg"]);
});

test("long work shows its progress, can be cancelled, and gives way to an edit", async (editor) => {
  const view = await openView(editor, "slow.cfg", "Parse");
  const progress = view.locator(".progress progress[value]");
  await view.locator(".verdict").waitFor();
  await view.locator("#string").fill("a".repeat(30_000)); // This takes the server some 20 seconds.
  await progress.waitFor();
  await editor.screenshot("progress");
  await button(view, "Cancel").click();
  await button(view, "Try again").click();
  await progress.waitFor();
  await editor.line("SAa").click();
  await editor.press("Control+A");
  await editor.page.keyboard.insertText("S -> b");
  await view.getByText("✗ Not derivable").waitFor();
});

test("a conversion is stepped through, copied and applied, in the chosen book", async (editor) => {
  const view = await openView(editor, "sipser.cfg", "Convert");
  await shows(view.locator(".stage.open .title"), ["Add a new start"]);
  await view.getByLabel("Next stage").click();
  await shows(view.locator(".stage.open del"), ["ε"]);
  await shows(view.locator(".stage.open ins"), ["AS", "SA", "a"]);
  await editor.screenshot("convert");
  await button(view, "Copy as LaTeX").click();
  await view.getByText("was copied").waitFor();
  assert.match(await editor.clipboard(), /^\\documentclass[^]*Remove all/);

  await view.getByLabel("Book").selectOption("linz");
  await view.locator(".stage .title", { hasText: "useless" }).waitFor();
  await view.locator('[aria-busy="false"]').waitFor();
  await button(view, "Apply up to here").click();
  await editor.line(/#\scfg:\scnf=linz/).waitFor();
  await editor.line(/^B\s->\sb$/).waitFor();
  await editor.line(/^A\s->\sB\s\|\sS$/).waitFor();
  await view.locator(".stage.open .title", { hasText: "unit" }).waitFor();
  await button(view, "Apply all").click();
  await view.getByText("in Chomsky normal form already").waitFor();
});

test("a parsing table has its conflicts, a trace to step through, and its automaton", async (editor) => {
  const view = await openView(editor, "terms.cfg", "Tables");
  await button(view, "LR(0)").click();
  await view.getByText("The grammar is not LR(0)").waitFor();
  await shows(view.locator(".state.conflict .title"), [
    "State 1 ! conflict",
    "State 2 ! conflict",
    "State 9 ! conflict",
  ]);
  await view.locator(".grid td.conflict", { hasText: "! s7/r2" }).waitFor();
  await editor.screenshot("table with conflicts");

  await button(view, "SLR(1)").click();
  await view.getByText("The grammar is SLR(1)").waitFor();
  await shows(view.locator(".grid td.current"), ["s5"]);
  await view.getByLabel("Next step").click();
  await shows(view.locator(".grid td.current"), ["r6"]);
  await shows(view.locator(".trace tr.current td"), ["0 a 5", "+ a * a $", "reduce by (6) F → a"]);
  await shows(view.locator(".state.current .title"), ["State 5"]);
  await editor.screenshot("trace");
  assert.equal(await view.locator(".state").count(), 12);
  await view.getByLabel("Fit the whole drawing").scrollIntoViewIfNeeded();
  await editor.screenshot("automaton");
  await view.locator(".state.current .place").click();
  await editor.selection("Ln 3, Col 13 (1 selected)").waitFor();
});

test("a wrong cell of the CYK table gets a hint before its answer, and a right one a tick", async (editor) => {
  const view = await openView(editor, "book.cfg", "Parse");
  await button(view, "Practice").click();
  await blank(view, "0-1").fill("B");
  await shows(view.locator(".verdict, .tree"), []);
  await editor.press("Enter");
  await view.locator('[id="blank-1-1"]:focus').waitFor();
  await shows(view.locator(".blank.right .mark"), ["✓"]);

  await blank(view, "0-2").fill("S");
  await editor.press("Enter");
  await shows(view.locator(".hint"), [
    "One is missing. Try the split b | a. B derives b, and A derives a. Which variable has the body BA?",
  ]);
  await shows(view.locator(".hinted input"), ["blank-0-1", "blank-1-1"], "id");
  await editor.screenshot("practice");
  await button(view, "Show the answer").click();
  await view.getByText("1 of 15 cells right, 1 shown.").waitFor();
  assert.equal(await blank(view, "0-2").inputValue(), "S, A");

  await button(view, "Another string").click();
  await view.getByText("0 of 15 cells right.").waitFor();
  assert.match(await view.locator("#string").inputValue(), /^(?!baaba)[ab]{5}$/);
  await view.getByLabel("Export the blank table").click();
  await button(view, "LaTeX").click();
  await editor.tab("book-exercise.tex").waitFor();
  await editor.line("\\rule").waitFor();
});

test("FIRST and FOLLOW are practised in the same way", async (editor) => {
  const view = await openView(editor, "sipser.cfg", "Tables");
  await button(view, "Practice").click();
  await blank(view, "nullable").fill("{A, B}");
  await editor.press("Enter");
  await view.locator('[id="blank-first:S"]:focus').waitFor();
  await blank(view, "first:B").fill("a b eps");
  await editor.press("Enter");
  await view.locator(".hint", { hasText: "a does not belong." }).waitFor();
  await editor.screenshot("practice with sets");
  await blank(view, "first:B").fill("b, eps");
  await editor.press("Enter");
  await view.getByText("2 of 7 cells right.").waitFor();
});

test("a terminal that looks like markup is only text in every tab", async (editor) => {
  const view = await openView(editor, "markup.cfg", "Overview");
  for (const [name, where] of Object.entries({ Overview: ".pumping", Convert: ".listing", Tables: ".sets" })) {
    await tab(view, name).click();
    await view.locator(where, { hasText: "<img/src=x>" }).waitFor();
    assert.equal(await view.locator("img").count(), 0);
  }
});

test("every tab answers for a grammar of 5,000 rules", async (editor, context) => {
  if (!fs.existsSync(ATIS)) {
    context.skip("../shared/corpus is absent");
    return;
  }
  await editor.open("atis.cfg");
  await editor.language("Context-Free Grammar").waitFor();
  await editor.toggleSideBar();
  await editor.press("Control+K", "B");
  const view = editor.webview;
  const answers = { Overview: ".ambiguity .finding", Parse: ".verdict", Convert: ".listing", Tables: ".sets" };
  for (const [name, answer] of Object.entries(answers)) {
    await tab(view, name).click();
    await view.locator(answer).waitFor();
    await editor.screenshot(`large ${name}`);
    assert.ok(await view.locator("html").evaluate((page) => page.scrollWidth <= page.clientWidth), name);
  }
  await button(view, "LR(1)").click();
  await view.locator(".failure", { hasText: "over budget" }).waitFor();
});

test("every tab takes the colours of each theme", async (editor) => {
  const view = await openView(editor, "english.cfg", "Tables");
  await button(view, "SLR(1)").click();
  const themes = {
    "Light Modern": "vscode-light",
    "Default High Contrast": "vscode-high-contrast",
    "Default High Contrast Light": "vscode-high-contrast-light",
    "Dark Modern": "vscode-dark",
  };
  const answers = { Overview: ".ambiguity .node", Parse: ".ways li", Convert: ".listing", Tables: ".grid .current" };
  const grounds = new Set<string>();
  for (const [theme, kind] of Object.entries(themes)) {
    await editor.line("->").click();
    await editor.configure({ "workbench.colorTheme": theme });
    await view.locator(`body[data-vscode-theme-kind=${kind}]`).waitFor();
    for (const [name, answer] of Object.entries(answers)) {
      await tab(view, name).click();
      await view.locator(answer).first().waitFor();
      await editor.screenshot(`${kind} ${name}`);
    }
    grounds.add(await view.locator(".grid thead td").evaluate((cell) => getComputedStyle(cell).backgroundColor));
  }
  assert.equal(grounds.size, 4);
});
