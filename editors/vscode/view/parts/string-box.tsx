// The box for the string that is parsed and traced.

import type { ComponentChildren } from "preact";
import { useView } from "../context.ts";
import type { Choices } from "../state.ts";

/** The choices once the string is `text`. A student's cells were for another string. */
export function withString(text: string, { cykEntries }: Choices): Partial<Choices> {
  return { text, tree: 0, cykEntries: cykEntries && [] };
}

export function StringBox({ children }: { children?: ComponentChildren }) {
  const { choices, choose } = useView();
  return (
    <div class="question">
      <label for="string">String</label>
      <input
        id="string"
        type="text"
        value={choices.text ?? ""}
        placeholder="ε, the empty string"
        spellcheck={false}
        autocomplete="off"
        onInput={(event) => choose(withString(event.currentTarget.value, choices))}
      />
      {children}
    </div>
  );
}
