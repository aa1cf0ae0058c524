// A parse tree as SVG, at the coordinates that the server gave.

import type { Span, Tree, TreeNode } from "../answers/parse.ts";
import { useView } from "../context.ts";
import { plural, visible } from "./spans.ts";
import { Viewport } from "./viewport.tsx";

/** Sizes in pixels, for the 14-pixel monospace font that the server lays out for. */
const CHARACTER = 8.4;
const HALF_HEIGHT = 10;
const TAG_HEIGHT = 12;

const MOST_NODES_DRAWN = 10_000;

/** How a node stands out: by classes, which its edge gets too, and by a small tag below it. */
export interface NodeMark {
  look?: string;
  tag?: string;
}

interface Props {
  tree: Tree;
  label: string;
  /** The index of the node to bring into sight. */
  focus?: number;
  mark: (node: TreeNode, index: number) => NodeMark;
  point?: (span: Span | undefined) => void;
}

export function TreeDrawing({ tree, label, focus = 0, mark, point }: Props) {
  const { host } = useView();
  if (tree.nodes.length > MOST_NODES_DRAWN)
    return (
      <p class="aside">This tree has {plural(tree.nodes.length, "node")}, too many to draw. Export it to see it.</p>
    );
  const marks = tree.nodes.map(mark);
  const height = tree.height + (marks.some(({ tag }) => tag) ? TAG_HEIGHT : 0);

  function draw(node: TreeNode, index: number) {
    const { x, y, place } = node;
    const { look = "", tag } = marks[index] ?? {};
    const parent = node.parent === null ? undefined : tree.nodes[node.parent];
    const halfWidth = (node.label.length * CHARACTER) / 2 + 5;
    return (
      <>
        {parent && <path class={`edge ${look}`} d={`M${parent.x} ${parent.y + HALF_HEIGHT}L${x} ${y - HALF_HEIGHT}`} />}
        <g
          class={`node ${node.kind} ${look}`}
          onPointerEnter={() => point?.(node)}
          onPointerLeave={() => point?.(undefined)}
          onClick={place ? () => host.reveal(place) : undefined}
        >
          {place && <title>Go to line {place.line + 1}</title>}
          <rect x={x - halfWidth} y={y - HALF_HEIGHT} width={2 * halfWidth} height={2 * HALF_HEIGHT} rx={4} />
          <text x={x} y={y}>
            {visible(node.label)}
          </text>
        </g>
        {tag && (
          <text class={`tag ${look}`} x={x} y={y + HALF_HEIGHT + TAG_HEIGHT}>
            {tag}
          </text>
        )}
      </>
    );
  }

  return (
    <Viewport label={label} width={tree.width} height={height} centre={tree.nodes[focus] ?? { x: 0, y: 0 }}>
      {tree.nodes.map(draw)}
    </Viewport>
  );
}
