// The parse trees of the string, one at a time.

import { TREE_FORMATS } from "../answers/formats.ts";
import type { Parse, Span, Tree } from "../answers/parse.ts";
import { useView } from "../context.ts";
import { classes, Section, Stepper } from "../parts/controls.tsx";
import { ExportMenu } from "../parts/export.tsx";
import { keyOf } from "../parts/spans.ts";
import { TreeDrawing } from "../parts/tree.tsx";
import { countOfTrees } from "./verdict.tsx";

interface Props {
  result: Parse;
  tree: Tree;
  pointed: Span | undefined;
  point: (span: Span | undefined) => void;
}

export function TreeSection({ result: { input, trees }, tree, pointed, point }: Props) {
  const { host, uri, choose } = useView();
  const last = tree.index + Number(tree.hasNext);
  const tools = (
    <>
      {last > 0 && (
        <Stepper
          label="The trees of this string"
          noun="tree"
          value={tree.index}
          last={last}
          choose={(tree) => choose({ tree })}
        >
          {tree.index + 1}
          {trees !== null && ` of ${trees === "infinite" ? "∞" : countOfTrees(trees)}`}
        </Stepper>
      )}
      <ExportMenu
        label="Export the tree"
        suffix="-tree"
        formats={TREE_FORMATS}
        write={(format) => host.run("cfg.export", { uri, text: input, what: "tree", format, tree: tree.index })}
      />
    </>
  );
  const isLit = (span: Span) => pointed !== undefined && keyOf(span) === keyOf(pointed);
  return (
    <Section title="Parse tree" name="tree" tools={tools}>
      <TreeDrawing
        tree={tree}
        label="The parse tree. The derivation lists its rules."
        mark={(node) => ({ look: classes({ lit: node.kind === "variable" && isLit(node) }) })}
        point={point}
      />
    </Section>
  );
}
