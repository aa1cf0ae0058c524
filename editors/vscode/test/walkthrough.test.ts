// The first start after installing.

import { test } from "node:test";
import { Editor } from "./editor.ts";
import { shows } from "./expect.ts";

test("the walkthrough opens by itself, and its four steps lead from a new grammar to its conversion", async () => {
  const settings = { "workbench.welcomePage.walkthroughs.openOnInstall": true };
  const editor = await Editor.start({ files: { "notes.txt": "" }, settings, size: { width: 1366, height: 768 } });
  const steps = editor.page.locator(".getting-started-step .step-title");
  const view = editor.page
    .frameLocator('iframe.webview.ready[src*="extensionId=cfg-lsp"]')
    .frameLocator("#active-frame");
  async function take(step: string, action: string) {
    const button = editor.page
      .locator(".getting-started-step.expanded")
      .getByRole("button", { name: action, exact: true });
    // The walkthrough also opens steps by itself, as they are completed.
    await editor.popUp(button, async () => {
      if (!(await button.isVisible())) await steps.getByText(step).click();
    });
    await button.click();
  }
  try {
    await shows(steps, ["Write a grammar", "See what it derives", "Practise CYK", "Convert it as your book does"]);
    await take("Write a grammar", "New Grammar");
    await editor.pick("textbook");
    await editor.page.locator(".codelens-decoration a", { hasText: "CNF" }).waitFor();
    await editor.screenshot("walkthrough");
    await take("See what it derives", "Open the View");
    await view.getByText("The language is infinite", { exact: true }).waitFor();
    await take("Practise CYK", "Practise CYK");
    await view.locator(".blank").first().waitFor();
    await take("Convert it as your book does", "Show the Conversion");
    await view.locator(".listing").waitFor();
  } finally {
    await editor.screenshot("walkthrough end");
    await editor.stop();
  }
});
