// The CYK panel. A cell's id is its start and its length.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import type { FrameLocator, Locator } from "playwright-core";
import { example, ROOT, until } from "./editor.ts";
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
    "weighted.cfg": "S -> 'a' 'b' [0.25] | A 'b' [0.75]\nA -> 'a' [1.0]\n",
    ...(fs.existsSync(ATIS) && { "atis.cfg": fs.readFileSync(ATIS) }),
  },
});

const cell = (panel: FrameLocator, id: string) => panel.locator(`[id="${id}"]`);

async function shows(what: Locator, expected: string[], attribute: "id" | "textContent" = "textContent") {
  let found: unknown;
  await until("the panel shows it", async () => {
    found = await what.evaluateAll((all, name) => all.map((one) => one[name]), attribute);
    return JSON.stringify(found) === JSON.stringify(expected);
  }).catch(() => undefined);
  assert.deepEqual(found, expected);
}

test("a selection gives the verdict, the table, the tree and the derivation", async (editor) => {
  await editor.openGrammar("pairs.cfg");
  await editor.press("Control+End", ...Array<string>(4).fill("Shift+ArrowLeft"), "Control+K", "Y");
  const panel = editor.webview;
  await panel.getByText("✓ Derivable").waitFor();
  assert.equal(await panel.locator("#string").inputValue(), "aabb");
  await shows(panel.locator(".cell:not(.empty)"), ["0-4", "1-2"], "id");
  await shows(panel.locator(".node text"), ["S", "a", "S", "a", "S", "ε", "b", "b"]);
  await shows(panel.locator(".form"), ["S ", "a S b ", "a a S b b ", "a a b b "]);
  await shows(panel.locator(".derivation .rule"), ["S → a S b", "S → a S b", "S → ε"]);
  await shows(panel.locator(".token.lit"), ["a", "b"]);
});

test("a doubt stands below the verdict, and leads to its line", async (editor) => {
  await editor.openGrammar("doubtful.cfg");
  await editor.line(/ab.*accepted\?\s\(line\s2\)/).waitFor();
  const panel = await editor.runCyk("aabb");
  await shows(panel.locator(".verdict.doubtful > :nth-child(2)"), [
    "⚠ This depends on how line 2 is read: e is read as ε, the empty string, but it could be a symbol. Go to line 2",
  ]);
  await panel.locator(".doubt .link").click();
  await editor.page.locator('[id="status.editor.selection"]', { hasText: "Ln 2," }).waitFor();
});

test("the CYK action opens the panel", async (editor) => {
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
  await shows(panel.locator(".ways .rule"), ["VP → V NP", "VP → VP PP"]);
  await shows(panel.locator(".cell.lit"), ["2-5", "1-3", "4-3", "1-1"], "id");
  await cell(panel, "1-6").click();
  const rule = panel.locator(".ways .rule", { hasText: "VP → VP PP" });
  await rule.hover();
  await shows(panel.locator(".cell.lit"), ["1-3", "4-3"], "id");
  await rule.click();
  await editor.page.getByText("Ln 5, Col 1").waitFor();
});

test("the keyboard steps through the lengths, the cells and the trees", async (editor) => {
  await editor.openGrammar("english.cfg");
  const panel = await editor.runCyk(SENTENCE);
  await panel.locator("#string:focus").waitFor();
  await editor.press("Tab", "Tab", "Home", "ArrowRight", "ArrowRight");
  await panel.getByText("length 2 of 7").waitFor();
  assert.equal(await panel.locator(".cell:not(.pending)").count(), 7 + 6);
  await editor.screenshot("stepper");
  await editor.press("Tab", "Tab", "Tab", "Tab", "ArrowRight", "ArrowRight");
  await shows(panel.locator(".ways .rule"), ["NP → Det N"]);
  await shows(panel.locator(".token.covered"), ["a", "fish"]);

  const rules = () => panel.locator(".derivation .rule").allTextContents();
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
  await panel.getByText("The most probable tree has probability 0.75, and the string has 1 in total.").waitFor();
  await editor.screenshot("probability");
  await panel.getByLabel("Next tree").click();
  await panel.getByText("This tree has probability 0.25").waitFor();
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

test("the panel follows its box and the grammar", async (editor) => {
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
  await panel.getByText("syntax error").waitFor();
});

test("the panel goes on answering once the grammar's editor is closed", async (editor) => {
  await editor.openGrammar("pairs.cfg");
  const panel = await editor.runCyk("ab");
  const tab = editor.page.locator('.tab[data-resource-name="pairs.cfg"]');
  await tab.click({ button: "middle" });
  await tab.waitFor({ state: "detached" });
  await panel.locator("#string").fill("aab");
  await panel.getByText("✗ Not derivable").waitFor();
});

test("the panel exports the tree that it shows", async (editor) => {
  await editor.openGrammar("english.cfg");
  const panel = await editor.runCyk(SENTENCE);
  await panel.getByLabel("Export the tree").click();
  await editor.pick("SVG");
  await editor.line("<svg").waitFor();
  await editor.tab("english-tree.svg").waitFor();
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

test("a sentence of 25 words fits the panel", async (editor, context) => {
  if (!fs.existsSync(ATIS)) {
    context.skip("../shared/corpus is absent");
    return;
  }
  await editor.open("atis.cfg");
  await editor.language("Context-Free Grammar").waitFor();
  const panel = await editor.runCyk(LONG_SENTENCE);
  await panel.locator(".ways .rule").first().waitFor();
  assert.equal(await panel.locator(".cell").count(), (25 * 26) / 2);
  const width = async (selector: string) => (await panel.locator(selector).boundingBox())?.width ?? NaN;
  assert.ok((await width(".triangle")) <= (await width("main")));
  await editor.screenshot("long table");
  await panel.locator(".derivation li").nth(3).locator(".form").hover();
  await editor.screenshot("long derivation");
  await panel.getByLabel("Fit the whole tree").click();
  await until("the tree fits", async () => (await width(".tree .scroller svg")) <= (await width("main")));
});

test("the panel takes the colours of each theme", async (editor) => {
  await editor.openGrammar("english.cfg");
  const panel = await editor.runCyk(SENTENCE);
  await cell(panel, "1-6").click();
  await panel.getByText("VP → V NP").first().waitFor();
  const themes = {
    "Light Modern": "vscode-light",
    "Default High Contrast": "vscode-high-contrast",
    "Default High Contrast Light": "vscode-high-contrast-light",
    "Dark Modern": "vscode-dark",
  };
  const grounds = new Set<string>();
  for (const [theme, kind] of Object.entries(themes)) {
    await editor.configure({ "workbench.colorTheme": theme });
    await panel.locator(`body[data-vscode-theme-kind=${kind}]`).waitFor();
    grounds.add(await cell(panel, "1-1").evaluate((element) => getComputedStyle(element).backgroundColor));
    await editor.screenshot(kind);
  }
  assert.equal(grounds.size, 4);
});
