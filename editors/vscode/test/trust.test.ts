import assert from "node:assert/strict";
import { inEditor } from "./suite.ts";

const test = inEditor({
  untrusted: true,
  settings: { "security.workspace.trust.startupPrompt": "never" },
  files: {
    ".vscode/settings.json": JSON.stringify({ "cfg.server.path": "./not-the-server" }),
    "unit.cfg": "S -> b | A\nA -> a\n",
  },
});

test("an untrusted workspace does not choose the server", async (editor) => {
  await editor.page.locator('[id="status.workspaceTrust"]', { hasText: "Restricted Mode" }).waitFor();
  await editor.openGrammar("unit.cfg");
  await editor.page.locator(".squiggly-info").waitFor();
  assert.equal(await editor.notification("not-the-server").count(), 0);
});
