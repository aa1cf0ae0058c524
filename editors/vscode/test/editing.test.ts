// What a user gets from opening a file, and the commands of the palette.

import assert from "node:assert/strict";
import { example, until } from "./editor.ts";
import { inEditor } from "./suite.ts";

const test = inEditor({
  files: {
    "anbn.jff": example("anbn.jff"),
    "exercise.cfg": '# cfg: language="{ a^n b^n | n >= 0 }" cnf=off\nS -> aSb | ab',
    "greeting.cfg": "greeting = hello | hi\n",
    "mine.cfg": "# cfg: same-as=solution.cfg\nS -> a | b\n",
    "new.cfg": "",
    "one-sum.cfg": "E -> a+a | a\n",
    "setup.cfg": "[printer]\npath = bed -> nozzle | fan\nspeed = 3\n",
    "solution.cfg": "S -> a",
    "sums.cfg": "E -> E+E | a\n# try: a+a+a\n# try: a+",
    "tour.cfg": example("tour.cfg"),
    "unit.cfg": "S -> b | A\nA -> a\n",
    "weighted.pcfg": example("weighted.pcfg"),
  },
});

test("a squiggle has a quick fix that changes the text", async (editor) => {
  await editor.openGrammar("unit.cfg");
  const squiggle = editor.page.locator(".squiggly-info");
  await squiggle.waitFor();
  await editor.press("Control+Home", "End");
  await editor.codeAction(/S\s→\sA/, () => editor.press("Control+Period"));
  await editor.line(/S\s->\sb\s\|\sa/).waitFor();
  await squiggle.waitFor({ state: "detached" });
});

test("a test line has a hint, and a hover from its start", async (editor) => {
  await editor.openGrammar("sums.cfg");
  await editor.line(/a\+a\+a.*accepted/).waitFor();
  await editor.press("Control+End", "Home");
  const hover = editor.page.locator(".monaco-hover", { hasText: /not derivable/i });
  await editor.popUp(hover, () => editor.press("Control+K", "Control+I"));
});

test("the tour opens with no error", async (editor) => {
  await editor.openGrammar("tour.cfg");
  await editor.page.locator(".squiggly-warning").first().waitFor();
  assert.equal(await editor.page.locator(".squiggly-error").count(), 0);
});

test("same-as follows an edit to the other file that is not saved", async (editor) => {
  const errors = (count: number) => editor.page.locator(`[id="status.problems"] [aria-label*="Errors: ${count}"]`);
  await editor.openGrammar("mine.cfg");
  await errors(1).waitFor();
  await editor.openGrammar("solution.cfg");
  await editor.press("Control+End");
  await editor.page.keyboard.insertText(" | b");
  await errors(1).waitFor({ state: "detached" });
});

test("a described language is an error until the grammar is right, and then a proof in the lens", async (editor) => {
  await editor.openGrammar("exercise.cfg");
  await editor.page.locator(".squiggly-error").waitFor();
  await editor.press("Control+End");
  await editor.page.keyboard.insertText(" | ε");
  await editor.page.locator(".codelens-decoration a", { hasText: /proven\sequal/ }).waitFor();
  await editor.page.locator(".squiggly-error").waitFor({ state: "detached" });
});

test("a configuration file keeps its language", async (editor) => {
  await editor.open("setup.cfg");
  // Once a later file has its answer, this one has had its own.
  await editor.openGrammar("weighted.pcfg");
  await editor.openGrammar("one-sum.cfg");
  await editor.open("setup.cfg");
  await editor.language("Properties").waitFor();
  assert.equal(await editor.page.locator("[class*=squiggly]").count(), 0);
});

test("a language that is chosen by hand gets the cause, and a fix that makes the file a grammar", async (editor) => {
  await editor.open("greeting.cfg");
  await editor.chooseLanguage("Context-Free Grammar");
  const squiggle = editor.page.locator(".squiggly-error");
  await squiggle.waitFor();
  await editor.command("Grammar: Run CYK on Selection");
  await editor.notification("the file holds no grammar").waitFor();
  await editor.line("greeting").click();
  await editor.codeAction("Read this file as a grammar", () => editor.press("Control+Period"));
  await editor.line(/#\scfg:\scnf=sipser/).waitFor();
  await squiggle.waitFor({ state: "detached" });
});

test("an untitled file with the language gets the cause once it holds text", async (editor) => {
  await editor.command("File: New Untitled Text File");
  await editor.language("Plain Text").waitFor();
  await editor.chooseLanguage("Context-Free Grammar");
  await editor.page.locator(".editor-instance .monaco-editor.focused").waitFor();
  await editor.page.keyboard.insertText("speed = 3");
  await editor.page.locator(".squiggly-error").waitFor();
});

test("a file that was detected gets no refusal when its last rule goes", async (editor) => {
  await editor.openGrammar("unit.cfg");
  const squiggles = editor.page.locator("[class*=squiggly]");
  await squiggles.first().waitFor();
  await editor.press("Control+A");
  await editor.page.keyboard.insertText("speed = 3");
  await editor.command("Grammar: List the Shortest Strings");
  await editor.webview.getByText("The file holds no grammar").waitFor();
  await until("no squiggle is left", async () => (await squiggles.count()) === 0);
});

test("a new file becomes a grammar with its first rule, and either key types epsilon", async (editor) => {
  await editor.open("new.cfg");
  await editor.language("Properties").waitFor();
  await editor.page.keyboard.insertText("S -> aSb | ");
  await editor.language("Context-Free Grammar").waitFor();
  await editor.press("Control+K", "G", "Control+K", "E");
  await editor.line(/aSb\s\|\sεε/).waitFor();
  await editor.page.locator(".squiggly-info").first().waitFor();
});

test("a key takes the next step, until none is left", async (editor) => {
  await editor.openGrammar("unit.cfg");
  await editor.press("Control+K", "N");
  await editor.line(/S\s->\sb\s\|\sa/).waitFor();
  await editor.command("Grammar: Next CNF Step");
  await editor.notification("No CNF step to take").waitFor();
  await editor.openGrammar("one-sum.cfg");
  await editor.press("Control+K", "X");
  await editor.line("V_+").waitFor();
});

test("the context menu converts, and one undo takes it back", async (editor) => {
  await editor.openGrammar("sums.cfg");
  await editor.contextMenu(editor.line("E+E"), "Convert to CNF");
  await editor.line("V_+").waitFor();
  await editor.press("Control+Z");
  await editor.line("V_+").waitFor({ state: "detached" });
  await editor.line(/E\s->\sE\+E\s\|\sa/).waitFor();
});

test("the worked conversion is shown and exported", async (editor) => {
  await editor.openGrammar("sums.cfg");
  await editor.command("Grammar: Show Worked Conversion");
  await editor.webview.locator("ins", { hasText: "E" }).waitFor();
  await editor.line("E+E").click();
  await editor.command("Grammar: Export Worked Conversion…");
  await editor.pick("LaTeX");
  await editor.line("\\begin").waitFor();
  await editor.tab("sums-cnf.tex").waitFor();
});

test("a book is chosen by name, and the conversion follows it", async (editor) => {
  await editor.openGrammar("sums.cfg");
  await editor.command("Grammar: Choose CNF Convention…");
  await editor.page.locator(".quick-input-list", { hasText: "Jurafsky" }).waitFor();
  await editor.screenshot("choice of book");
  await editor.pick("Linz");
  await editor.line(/#\scfg:\scnf=linz/).waitFor();
  await editor.command("Grammar: Convert to CNF");
  await editor.line(/D_1\s->\sB_\+\sE/).waitFor();
});

test("Greibach normal form is shown, exported and applied", async (editor) => {
  await editor.openGrammar("sums.cfg");
  await editor.command("Grammar: Show Worked Greibach Conversion");
  await editor.webview.getByText("Order the variables").waitFor();
  await editor.line("E+E").click();
  await editor.command("Grammar: Export Worked Greibach Conversion…");
  await editor.pick("LaTeX");
  await editor.tab("sums-gnf.tex").waitFor();
  await editor.open("sums.cfg");
  await editor.command("Grammar: Convert to Greibach Normal Form");
  await editor.line(/E\s->\sa\s\|\saE'/).waitFor();
});

test("a parsing table is shown with a trace, and exported", async (editor) => {
  await editor.openGrammar("sums.cfg");
  await editor.command("Grammar: Show LL or LR Parsing Table…");
  await editor.pick("SLR(1)");
  await editor.webview.getByText("The parser accepts the string.").waitFor();
  await editor.line("E+E").click();
  await editor.command("Grammar: Export LL or LR Parsing Table…");
  await editor.pick("LR(0)");
  await editor.pick("The automaton, for Graphviz DOT");
  await editor.tab("sums-lr0.dot").waitFor();
  await editor.line(/digraph\sautomaton/).waitFor();
});

test("the grammar is exported for another tool", async (editor) => {
  await editor.openGrammar("sums.cfg");
  await editor.command("Grammar: Export Grammar…");
  await editor.pick("Bison");
  await editor.tab("sums.y").waitFor();
  await editor.line(/%start\sE/).waitFor();
});

test("the questions about the language are answered", async (editor) => {
  const section = (name: string, text: string) => editor.webview.locator(`#${name}:focus`, { hasText: text }).waitFor();
  await editor.openGrammar("sums.cfg");
  await editor.command("Grammar: List the Shortest Strings");
  await section("strings", "a+a+a+a");
  await editor.command("Grammar: Search for Ambiguity");
  await section("ambiguity", "a+a+a");
  await editor.command("Grammar: Show a String That Pumps");
  await section("pumping", "i = 1");
  await editor.command("Grammar: Compare with Another Grammar…");
  await editor.pick("one-sum.cfg");
  await section("comparisons", 'derives "a+a+a", and one-sum.cfg does not');
  await editor.command("Grammar: Compare with a Described Language…");
  await editor.enterString("a ('+' a)*", "The language, as the exercise prints it");
  await section("comparisons", "The description is read as");
});

test("an imported automaton is a grammar of the same name that CYK runs on", async (editor) => {
  await editor.contextMenu(editor.page.getByRole("treeitem", { name: "anbn.jff" }), "Import JFLAP or Bison File");
  await editor.pick("By final state");
  await editor.tab("anbn.cfg").waitFor();
  await editor.language("Context-Free Grammar").waitFor();
  const panel = await editor.runCyk("aabb");
  await panel.getByText("✓ Derivable").waitFor();
});

test("settings take effect at once, and outlast a restart", async (editor) => {
  const count = (kind: string) => editor.page.locator(`.squiggly-${kind}`).count();
  await editor.openGrammar("unit.cfg");
  await editor.configure({ "cfg.severity": { "cnf-unit-rule": "error" } });
  await until("the unit rule is an error", async () => (await count("error")) === 1);
  await editor.command("Grammar: Restart Server");
  await editor.line("A -> a").click();
  await editor.press("End");
  await editor.page.keyboard.insertText(" | B\nB -> b");
  await until("the new unit rule is one too", async () => (await count("error")) === 2);
});

test("a missing server says what to do, and fixing the setting starts it", async (editor) => {
  await editor.configure({ "cfg.server.path": "~/no-such-folder/cfg-lsp" });
  await editor.notification("Correct the setting cfg.server.path").waitFor();
  await editor.open("one-sum.cfg");
  await editor.configure({ "cfg.server.path": "" });
  await editor.page.locator(".squiggly-info").first().waitFor();
});
