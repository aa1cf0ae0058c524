// Lets the tests of a file share one editor, as it takes long to start.

import { after, before, test, type TestContext } from "node:test";
import { Editor, type Options } from "./editor.ts";

type Body = (editor: Editor, context: TestContext) => Promise<void>;

/** Returns a `test` whose body gets the editor with nothing open. Each test leaves a screenshot of its end. */
export function inEditor(options: Options): (name: string, body: Body) => void {
  let starting: Promise<Editor>;
  before(() => (starting = Editor.start(options)));
  after(async () => (await starting).stop());
  return (name, body) => {
    test(name, async (context) => {
      const editor = await starting;
      await editor.clear();
      try {
        await body(editor, context);
      } finally {
        await editor.screenshot(name);
      }
    });
  };
}
