// Takes the README's screenshot, into the file that the argument names. scripts/screenshot runs this.

import { Editor, example } from "./editor.ts";

const editor = await Editor.start({
  files: { "english.cfg": example("english.cfg") },
  settings: { "workbench.activityBar.location": "hidden", "breadcrumbs.enabled": false },
  size: { width: 1300, height: 1030 },
  scale: 1.5,
});
try {
  await editor.openGrammar("english.cfg");
  await editor.toggleSideBar();
  const panel = await editor.runCyk("she eats a fish with a fork");
  await panel.locator('[id="1-6"]').click();
  await panel.locator(".ways").getByText("VP → VP PP").waitFor();
  await editor.line("✓").waitFor();
  await editor.page.locator(".part.editor").screenshot({ path: process.argv[2] });
} finally {
  await editor.stop();
}
