// The leftmost derivation, a form to a line, with the rule that led to it.

import { useState } from "preact/hooks";
import type { Tree, TreeNode } from "../src/protocol.ts";
import { classes, RuleLink, Section } from "./controls.tsx";
import { plural, visible } from "./spans.ts";

const FORMS_PER_PAGE = 100;

export function Derivation({ forms, tree }: { forms: string[][]; tree: Tree | null }) {
  const [shown, setShown] = useState(FORMS_PER_PAGE);
  // A leftmost derivation rewrites the tree's variables in preorder, each with only its `start` tokens to its left.
  const rewritten = tree?.nodes.filter((node) => node.kind === "variable") ?? [];
  return (
    <Section
      title="Leftmost derivation"
      name="derivation"
      tools={<span class="aside">{plural(forms.length - 1, "step")}</span>}
    >
      <ol>
        {forms.slice(0, shown).map((form, index) => (
          <Form form={form} before={forms[index - 1]} last={rewritten[index - 1]} next={rewritten[index]} />
        ))}
      </ol>
      {shown < forms.length && (
        <button type="button" class="link" onClick={() => setShown(shown + FORMS_PER_PAGE)}>
          Show more steps
        </button>
      )}
    </Section>
  );
}

interface FormProps {
  form: string[];
  before: string[] | undefined;
  /** The variable that the last step rewrote, and the one that the next will. */
  last: TreeNode | undefined;
  next: TreeNode | undefined;
}

function Form({ form, before, last, next }: FormProps) {
  const start = last?.start ?? 0;
  const end = before ? start + form.length - before.length + 1 : 0;
  const body = form.slice(start, end).map(visible).join(" ") || "ε";
  return (
    <li>
      <span class="aside">{before && "⇒"}</span>
      <code class="form">
        {form.length === 0 && "ε"}
        {form.map((symbol, position) => (
          <>
            <span class={classes({ fresh: start <= position && position < end, next: position === next?.start })}>
              {visible(symbol)}
            </span>{" "}
          </>
        ))}
      </code>
      <span>{last && last.line !== null && <RuleLink rule={`${last.label} → ${body}`} line={last.line} />}</span>
    </li>
  );
}
