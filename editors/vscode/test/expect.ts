// Waits for what the view should show, and then says how it differs if it never does.

import assert from "node:assert/strict";
import type { Locator } from "playwright-core";
import { until } from "./editor.ts";

export async function shows(what: Locator, expected: string[], attribute: "id" | "textContent" = "textContent") {
  let found: unknown;
  await until("the view shows it", async () => {
    found = await what.evaluateAll((all, name) => all.map((one) => one[name]), attribute);
    return JSON.stringify(found) === JSON.stringify(expected);
  }).catch(() => undefined);
  assert.deepEqual(found, expected);
}
