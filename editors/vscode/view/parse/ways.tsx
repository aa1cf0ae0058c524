// How one cell was filled: each split of its substring, with the rules that join the pieces.

import { useEffect } from "preact/hooks";
import type { Explanation, Parse, Span, Way } from "../answers/parse.ts";
import { Code } from "../parts/linked.tsx";
import { keyOf, spellBriefly } from "../parts/spans.ts";

/** How many colours view.css has for splits. */
const COLOURS = 5;

/** One way to cut a substring into pieces. Its number, from 1, also marks the pieces' cells. */
export interface Split {
  number: number;
  spans: Span[];
  ways: Way[];
}

interface Props {
  result: Parse;
  cell: Span | undefined;
  explanation: Explanation | undefined;
  failure: string | undefined;
  splits: Split[];
  pointSplit: (number: number | undefined) => void;
}

export function Ways({ result, cell, explanation, failure, splits, pointSplit }: Props) {
  const text = ({ start, length }: Span, words = 1) => spellBriefly(result.tokens.slice(start, start + length), words);
  useEffect(() => pointSplit(undefined), [explanation, pointSplit]);
  if (!cell)
    return (
      <div class="ways aside">The table is empty. Step to length 1 to find the variables that derive each token.</div>
    );
  const variables = result.table?.[cell.start]?.[cell.length - 1] ?? [];
  return (
    <div class="ways" aria-live="polite">
      <p>
        <code class="substring">{text(cell, 4)}</code>
        {variables.length === 0 ? " is derived by no variable." : " is derived by "}
        {variables.map((name, index) => (
          <>
            {index > 0 && ", "}
            <Code place={result.places[name]} isSkipped>
              {name}
            </Code>
          </>
        ))}
      </p>
      <ul>
        {splits.map(({ number, spans, ways }) => (
          <li
            class={colourOf(spans.length > 1 ? number : undefined)}
            onPointerEnter={() => pointSplit(number)}
            onPointerLeave={() => pointSplit(undefined)}
            onFocusIn={() => pointSplit(number)}
            onFocusOut={() => pointSplit(undefined)}
          >
            <span class="badge">{spans.length > 1 && number}</span>
            <span class="pieces">
              {spans.length > 1 ? (
                spans.map((span) => <code>{text(span)}</code>)
              ) : (
                <span class="aside">in one piece</span>
              )}
            </span>
            <span class="rules">
              {[...new Map(ways.map((way) => [way.rule, way.place]))].map(([rule, place]) => (
                <Code place={place}>{rule}</Code>
              ))}
            </span>
          </li>
        ))}
      </ul>
      {failure !== undefined && <p class="aside">{failure}</p>}
      {explanation?.more && <p class="aside">There are more ways than these.</p>}
    </div>
  );
}

/** Groups ways by their split, true cuts first and from left to right. Variables that derive ε take no piece. */
export function splitsOf(ways: Way[]): Split[] {
  const groups = new Map<string, Omit<Split, "number">>();
  for (const way of ways) {
    const spans = way.parts.filter((part) => part.length > 0);
    const key = spans.map(keyOf).join();
    const group = groups.get(key) ?? { spans, ways: [] };
    group.ways.push(way);
    groups.set(key, group);
  }
  return [...groups.values()]
    .sort((a, b) => (a.spans[0]?.length ?? 0) - (b.spans[0]?.length ?? 0))
    .map((group, index) => ({ ...group, number: index + 1 }));
}

/** Pairs lie on two diagonals and can be lit together. Many splits in more pieces would only be confetti. */
export function splitsToLight(splits: Split[], pointed: number | undefined): Split[] {
  if (pointed !== undefined) return splits.filter((split) => split.number === pointed);
  const crowded = splits.length > COLOURS && splits.some((split) => split.spans.length > 2);
  return crowded ? splits.slice(0, 1) : splits;
}

/** The classes that give an element the colour of a split. */
export function colourOf(split: number | undefined): string {
  return split === undefined ? "" : `lit colour-${(split - 1) % COLOURS}`;
}
