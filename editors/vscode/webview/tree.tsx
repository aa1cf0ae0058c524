// The parse tree as SVG, at the coordinates that the server gave.

import { useLayoutEffect, useState } from "preact/hooks";
import type { Span, Tree, TreeNode } from "../src/protocol.ts";
import { Chevron, classes, Section, Tool, useWidth } from "./controls.tsx";
import { send } from "./host.ts";
import { keyOf, visible } from "./spans.ts";
import { countOfTrees } from "./verdict.tsx";

/** Sizes in pixels, for the 14-pixel monospace font that the server lays out for. */
const CHARACTER = 8.4;
const HALF_HEIGHT = 10;

/** A wide tree shrinks to fit, but opens no smaller than this, at which its labels can still be read. */
const LEAST_SCALE = 0.7;

interface Props {
  tree: Tree;
  count: string | null;
  pointed: Span | undefined;
  point: (span: Span | undefined) => void;
}

export function TreeSection({ tree, count, pointed, point }: Props) {
  const [frame, width] = useWidth();
  const [whole, setWhole] = useState(false);
  const fitting = Math.min(1, width / tree.width);
  const scale = whole ? fitting : Math.max(fitting, LEAST_SCALE);
  const rootX = (tree.nodes[0]?.x ?? 0) * scale;
  useLayoutEffect(() => frame.current?.scrollTo({ left: rootX - width / 2 }), [frame, rootX, width]);
  const tools = (
    <>
      {(tree.index > 0 || tree.hasNext) && <Pager tree={tree} count={count} />}
      {fitting < LEAST_SCALE && (
        <Tool label={whole ? "Zoom in" : "Fit the whole tree"} run={() => setWhole(!whole)}>
          {whole ? "Zoom in" : "Fit"}
        </Tool>
      )}
      <Tool label="Export the tree" run={() => send({ type: "export", what: "tree" })}>
        Export
      </Tool>
    </>
  );
  return (
    <Section title="Parse tree" name={classes({ tree: true, wide: tree.width > window.innerWidth / 2 })} tools={tools}>
      <div class="scroller" ref={frame}>
        <svg
          role="img"
          aria-label="The parse tree. The derivation lists its rules."
          viewBox={`0 0 ${tree.width} ${tree.height}`}
          width={Math.floor(tree.width * scale)}
          height={Math.floor(tree.height * scale)}
        >
          <path class="edges" d={tree.nodes.map((node) => edgeTo(node, tree)).join("")} />
          {tree.nodes.map((node) => (
            <Node
              node={node}
              lit={pointed !== undefined && node.kind === "variable" && keyOf(node) === keyOf(pointed)}
              point={point}
            />
          ))}
        </svg>
      </div>
    </Section>
  );
}

function Pager({ tree: { index, hasNext }, count }: { tree: Tree; count: string | null }) {
  return (
    <div class="stepper" role="group" aria-label="The trees of this string">
      <Tool label="Previous tree" enabled={index > 0} run={() => send({ type: "showTree", index: index - 1 })}>
        <Chevron to="left" />
      </Tool>
      <output class="aside">
        {index + 1}
        {count !== null && ` of ${count === "infinite" ? "∞" : countOfTrees(count)}`}
      </output>
      <Tool label="Next tree" enabled={hasNext} run={() => send({ type: "showTree", index: index + 1 })}>
        <Chevron to="right" />
      </Tool>
    </div>
  );
}

function Node({ node, lit, point }: { node: TreeNode; lit: boolean; point: Props["point"] }) {
  const { x, y, line } = node;
  const halfWidth = (node.label.length * CHARACTER) / 2 + 5;
  return (
    <g
      class={`node ${node.kind} ${classes({ lit })}`}
      onPointerEnter={() => point(node)}
      onPointerLeave={() => point(undefined)}
      onClick={line === null ? undefined : () => send({ type: "reveal", line })}
    >
      {line !== null && <title>Go to line {line + 1}</title>}
      <rect x={x - halfWidth} y={y - HALF_HEIGHT} width={2 * halfWidth} height={2 * HALF_HEIGHT} rx={4} />
      <text x={x} y={y}>
        {visible(node.label)}
      </text>
    </g>
  );
}

function edgeTo(node: TreeNode, tree: Tree): string {
  const parent = node.parent === null ? undefined : tree.nodes[node.parent];
  return parent ? `M${parent.x} ${parent.y + HALF_HEIGHT}L${node.x} ${node.y - HALF_HEIGHT}` : "";
}
