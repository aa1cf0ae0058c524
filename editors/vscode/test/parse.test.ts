// The Parse tab of the view. A cell's id is its start and its length.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import type { FrameLocator } from "playwright-core";
import { example, ROOT, until } from "./editor.ts";
import { shows } from "./expect.ts";
import { inEditor } from "./suite.ts";

const ATIS = path.join(ROOT, "../shared/corpus/nltk/atis.cfg");
const LONG_SENTENCE =
  "what is the cheapest one way flight from phoenix to san diego that arrives in the morning on thursday june second before seven p.m .";
const SENTENCE = "she eats a fish with a fork";

const test = inEditor({
  files: {
    "doubtful.cfg": "# try: ab\nS -> aSb | e\n",
    "english.cfg": example("english.cfg"),
    "markup.cfg": `S -> '<script>' '<img/src=x>' '</script>'\n`,
    "pairs.cfg": "S -> aSb | ε\n# try: aabb",
    "weighted.cfg": "S -> 'a' 'b' [0.2] | A 'b' [0.6] | A A [0.2]\nA -> 'a' [1.0]\n",
    ...(fs.existsSync(ATIS) && { "atis.cfg": fs.readFileSync(ATIS) }),
  },
});

const cell = (panel: FrameLocator, id: string) => panel.locator(`[id="${id}"]`);

test("a selection gives the verdict, the table, the tree and the derivation", async (editor) => {
  await editor.openGrammar("pairs.cfg");
  await editor.press("Control+End", ...Array<string>(4).fill("Shift+ArrowLeft"), "Control+K", "Y");
  const panel = editor.webview;
  await panel.getByText("✓ Derivable").waitFor();
  assert.equal(await panel.locator("#string").inputValue(), "aabb");
  await shows(panel.locator(".cell:not(.empty)"), ["0-4", "1-2"], "id");
  await shows(panel.locator(".node text"), ["S", "a", "S", "a", "S", "ε", "b", "b"]);
  await shows(panel.locator(".form"), ["S ", "a S b ", "a a S b b ", "a a b b "]);
  await shows(panel.locator(".derivation .rule code"), ["S → a S b", "S → a S b", "S → ε"]);
  await shows(panel.locator(".token.lit"), ["a", "b"]);
});

test("the derivation is leftmost or rightmost", async (editor) => {
  await editor.openGrammar("weighted.cfg");
  const panel = await editor.runCyk("a a");
  await shows(panel.locator(".form"), ["S ", "A A ", "a A ", "a a "]);
  await panel.getByText("Rightmost").click();
  await shows(panel.locator(".form"), ["S ", "A A ", "A a ", "a a "]);
});

test("a doubt stands above the verdict, and leads to its line", async (editor) => {
  await editor.openGrammar("doubtful.cfg");
  await editor.line(/ab.*accepted\?\s\(line\s2\)/).waitFor();
  const panel = await editor.runCyk("aabb");
  await shows(panel.locator(".status, .verdict strong"), [
    "⚠ This depends on how line 2 is read: e is read as ε, the empty string, but it could be a symbol. Go to line 2",
    "✓ Derivable? (line 2)",
  ]);
  await panel.locator(".doubt .link").click();
  await editor.selection("Ln 2,").waitFor();
});

test("the CYK action opens the tab", async (editor) => {
  await editor.openGrammar("pairs.cfg");
  await editor.press("Control+End", "ArrowLeft");
  await editor.codeAction("CYK", () => editor.command("Source Action..."));
  await shows(editor.webview.locator(".token"), ["a", "a", "b", "b"]);
});

test("pointing at a cell lights its substring and pairs, and a rule goes to its line", async (editor) => {
  await editor.openGrammar("english.cfg");
  const panel = await editor.runCyk(SENTENCE);
  await cell(panel, "1-6").hover();
  await shows(panel.locator(".token.covered"), SENTENCE.split(" ").slice(1));
  await shows(panel.locator(".ways .rules code"), ["VP → V NP", "VP → VP PP"]);
  await shows(panel.locator(".cell.lit"), ["2-5", "1-3", "4-3", "1-1"], "id");
  await cell(panel, "1-6").click();
  const rule = panel.locator(".ways .rules code", { hasText: "VP → VP PP" });
  await rule.hover();
  await shows(panel.locator(".cell.lit"), ["1-3", "4-3"], "id");
  await rule.click();
  await editor.selection("Ln 5, Col 20 (5 selected)").waitFor();
});

test("the keyboard steps through the lengths, the cells and the trees", async (editor) => {
  await editor.openGrammar("english.cfg");
  const panel = await editor.runCyk(SENTENCE);
  await panel.locator("#string:focus").waitFor();
  await editor.press("Tab", "Tab", "Tab", "Tab", "Home", "ArrowRight", "ArrowRight");
  await panel.getByText("length 2 of 7").waitFor();
  assert.equal(await panel.locator(".cell:not(.pending)").count(), 7 + 6);
  await editor.screenshot("stepper");
  await editor.press("Tab", "Tab", "Tab", "Tab", "ArrowRight", "ArrowRight");
  await shows(panel.locator(".ways .rules code"), ["NP → Det N"]);
  await shows(panel.locator(".token.covered"), ["a", "fish"]);

  const rules = () => panel.locator(".derivation .rule code").allTextContents();
  const first = await rules();
  await panel.getByLabel("Next tree").press("Enter");
  await panel.getByText("2 of 2").waitFor();
  assert.notDeepEqual(await rules(), first);
  await editor.press("Shift+Tab", "Enter");
  await panel.getByText("1 of 2").waitFor();
  assert.deepEqual(await rules(), first);
});

test("the trees of a weighted grammar come with their probabilities, the highest first", async (editor) => {
  await editor.openGrammar("weighted.cfg");
  const panel = await editor.runCyk("a b");
  await panel.getByText("The most probable tree has probability 0.6, and the string has 0.8 in total.").waitFor();
  await editor.screenshot("probability");
  await panel.getByLabel("Next tree").click();
  await panel.getByText("This tree has probability 0.2").waitFor();
});

test("a rejected string says why and offers the nearest", async (editor) => {
  await editor.openGrammar("english.cfg");
  const panel = await editor.runCyk("she eats with fork");
  await panel.getByText("✗ Not derivable").waitFor();
  await shows(panel.locator(".cut .fault"), ["fork"]);
  await editor.screenshot("rejected");
  await panel.getByText("Try the nearest").click();
  await panel.getByText("✓ Derivable").waitFor();
});

test("the tab follows its box and the grammar", async (editor) => {
  await editor.openGrammar("pairs.cfg");
  const panel = await editor.runCyk("");
  await panel.getByText("✓ Derivable").waitFor();
  await panel.locator("#string").pressSequentially("acb");
  await shows(panel.locator(".token"), ["a", "c", "b"]);
  await panel.getByText("✗ Not derivable").waitFor();
  await editor.line("aSb").click();
  await editor.press("End");
  await editor.page.keyboard.insertText(" | c");
  await panel.getByText("✓ Derivable").waitFor();
  await shows(panel.locator(".cell.lit"), ["1-1"], "id");
  await editor.page.keyboard.insertText("\nno rule here");
  await panel.locator(".stale").getByText("✓ Derivable").waitFor();
  await panel.locator("#string").fill("ab");
  await panel.getByText("✓ Derivable? (line 2)").waitFor();
});

test("the tab goes on answering once the grammar's editor is closed", async (editor) => {
  await editor.openGrammar("pairs.cfg");
  const panel = await editor.runCyk("ab");
  const tab = editor.page.locator('.tab[data-resource-name="pairs.cfg"]');
  await tab.click({ button: "middle" });
  await tab.waitFor({ state: "detached" });
  await panel.locator("#string").fill("aab");
  await panel.getByText("✗ Not derivable").waitFor();
});

test("the tab exports the tree that it shows", async (editor) => {
  await editor.openGrammar("english.cfg");
  const panel = await editor.runCyk(SENTENCE);
  await panel.getByLabel("Export the tree").click();
  await panel.getByText("SVG").click();
  await editor.line("<svg").waitFor();
  await editor.tab("english-tree.svg").waitFor();
  await editor.page.locator(".tab", { hasText: "Grammar View" }).click();
  await editor.page.locator(".editor-group-container.active .tab.active", { hasText: "Grammar View" }).waitFor();
  await editor.command("Grammar: Export CYK Table…");
  await editor.pick("Markdown");
  await editor.line(/Length.*she/).waitFor();
});

test("a terminal that looks like markup is only text", async (editor) => {
  const tokens = ["<script>", "<img/src=x>", "</script>"];
  await editor.openGrammar("markup.cfg");
  const panel = await editor.runCyk(tokens.join(" "));
  await shows(panel.locator(".token"), tokens);
  await shows(panel.locator(".node.terminal text"), tokens);
  assert.equal(await panel.locator("main script, main img").count(), 0);
  const policy = await panel.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
  assert.match(policy ?? "", /^default-src 'none';/);
  assert.doesNotMatch(policy ?? "", /unsafe/);
});

test("a sentence of 25 words fits the tab", async (editor, context) => {
  if (!fs.existsSync(ATIS)) {
    context.skip("../shared/corpus is absent");
    return;
  }
  await editor.open("atis.cfg");
  await editor.language("Context-Free Grammar").waitFor();
  const panel = await editor.runCyk(LONG_SENTENCE);
  await panel.locator(".ways .rules code").first().waitFor();
  assert.equal(await panel.locator(".cell").count(), (25 * 26) / 2);
  const width = async (selector: string) => (await panel.locator(selector).boundingBox())?.width ?? NaN;
  assert.ok((await width(".triangle")) <= (await width("main")));
  await editor.screenshot("long table");
  await panel.locator(".derivation li").nth(3).locator(".form").hover();
  await editor.screenshot("long derivation");
  const frame = panel.locator(".tree .frame");
  const scrolled = () => frame.evaluate((element) => element.scrollLeft);
  await frame.hover();
  const [before, box] = [await scrolled(), await frame.boundingBox()];
  assert.ok(box);
  await editor.page.mouse.down();
  await editor.page.mouse.move(box.x + box.width / 2 - 100, box.y + box.height / 2, { steps: 4 });
  await editor.page.mouse.up();
  await until("the tree is dragged", async () => (await scrolled()) > before + 50);
  await panel.getByLabel("Fit the whole drawing").click();
  await until("the tree fits", async () => (await width(".tree .frame svg")) <= (await width("main")));
  await frame.press("+");
  await until("the tree grows", async () => (await width(".tree .frame svg")) > (await width("main")));
});
