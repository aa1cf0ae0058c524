// The leftmost or rightmost derivation, a form to a line, with the rule that led to it. It is read off the tree, so that
// each variable leads to the rule that rewrites it.

import { useMemo, useState } from "preact/hooks";
import type { Tree, TreeNode } from "../answers/parse.ts";
import { useView } from "../context.ts";
import { classes, Section, Switch, Tool } from "../parts/controls.tsx";
import { Code } from "../parts/linked.tsx";
import { plural, visible } from "../parts/spans.ts";

const FORMS_PER_PAGE = 100;

interface Form {
  symbols: TreeNode[];
  /** The variable that the last step rewrote, and its body. */
  last?: { head: TreeNode; body: TreeNode[] };
  /** The one that the next step will. */
  next: TreeNode | undefined;
}

export function Derivation({ tree }: { tree: Tree }) {
  const { choices, choose } = useView();
  const [shown, setShown] = useState(FORMS_PER_PAGE);
  const forms = useMemo(() => firstForms(tree, choices.rightmost, shown), [tree, choices.rightmost, shown]);
  const tools = (
    <>
      <span class="aside">{plural(tree.nodes.filter(isVariable).length, "step")}</span>
      <Switch
        label="Which variable each step rewrites"
        options={{ left: "Leftmost", right: "Rightmost" }}
        value={choices.rightmost ? "right" : "left"}
        choose={(side) => choose({ rightmost: side === "right" })}
      />
    </>
  );
  return (
    <Section title="Derivation" name="derivation" tools={tools}>
      <ol>
        {forms.map((form) => (
          <FormLine {...form} />
        ))}
      </ol>
      {forms.at(-1)?.next && (
        <Tool look="link" run={() => setShown(shown + FORMS_PER_PAGE)}>
          Show more steps
        </Tool>
      )}
    </Section>
  );
}

function FormLine({ symbols, last, next }: Form) {
  const fresh = new Set(last?.body);
  return (
    <li>
      <span class="aside">{last && "⇒"}</span>
      <code class="form">
        {symbols.length === 0 && "ε"}
        {symbols.map((node) => (
          <>
            <span class={classes({ fresh: fresh.has(node), next: node === next })}>
              {node.place ? (
                <Code place={node.place} isSkipped>
                  {node.label}
                </Code>
              ) : (
                visible(node.label)
              )}
            </span>{" "}
          </>
        ))}
      </code>
      <span class="rule">
        {last && (
          <Code place={last.head.place}>
            {last.head.label} → {last.body.map(({ label }) => visible(label)).join(" ") || "ε"}
          </Code>
        )}
      </span>
    </li>
  );
}

function firstForms({ nodes }: Tree, isRightmost: boolean, count: number): Form[] {
  const bodies = new Map(nodes.map((node) => [node, [] as TreeNode[]]));
  for (const node of nodes) {
    const parent = node.parent === null ? undefined : nodes[node.parent];
    if (parent && node.kind !== "empty") bodies.get(parent)?.push(node);
  }
  const forms: Form[] = [];
  let [symbols, last]: [TreeNode[], Form["last"]] = [nodes.slice(0, 1), undefined];
  while (forms.length < count) {
    const next = isRightmost ? symbols.findLast(isVariable) : symbols.find(isVariable);
    forms.push({ symbols, last, next });
    if (!next) break;
    const body = bodies.get(next) ?? [];
    [symbols, last] = [symbols.flatMap((node) => (node === next ? body : node)), { head: next, body }];
  }
  return forms;
}

function isVariable(node: TreeNode): boolean {
  return node.kind === "variable";
}
