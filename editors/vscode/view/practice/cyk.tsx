// The CYK table for the student to fill. It has the shape of the one in the answer.

import type { Practice } from "../answers/practice.ts";
import { ask } from "../ask.ts";
import { useView } from "../context.ts";
import { classes, Tool, useWidth } from "../parts/controls.tsx";
import { covers, keyOf, visible } from "../parts/spans.ts";
import { withString } from "../parts/string-box.tsx";
import { Blank, PracticeSection } from "./parts.tsx";
import { type Round, useRound } from "./round.ts";

/** In pixels. */
const CELL = { least: 60, roomy: 96 };
const GUTTER = 24;

export function CykPractice({ text }: { text: string }) {
  const view = useView();
  const round = useRound({ exercise: "cyk", text });

  async function another() {
    const { string } = await ask(view, "anotherString", { text, seed: Math.floor(Math.random() * 2 ** 32) });
    view.choose(withString(string, view.choices));
    return undefined;
  }

  return (
    <PracticeSection round={round} tools={<Tool run={() => view.attempt(another)}>Another string</Tool>}>
      {(practice) => <BlankTriangle round={round} practice={practice} />}
    </PracticeSection>
  );
}

function BlankTriangle({ round, practice: { tokens, cells } }: { round: Round; practice: Practice }) {
  const [frame, width] = useWidth();
  const cellWidth = Math.max(CELL.least, Math.min(CELL.roomy, Math.floor((width - GUTTER) / tokens.length)));
  const byKey = new Map(cells.map((cell) => [cell.key, cell]));
  const rows = tokens.map((_, row) => tokens.slice(row).map((_, start) => ({ start, length: row + 1 })));
  const selected = rows.flat().find((span) => keyOf(span) === round.selected?.key);
  const split = new Set(round.selected?.spans.map(keyOf));
  // The rows stand in the order in which they are filled, so that the Tab key follows it. CSS turns them over.
  return (
    <div class="scroller" ref={frame}>
      <div class="triangle upwards" style={{ "--cell": `${cellWidth}px` }}>
        <div class="row tokens">
          {tokens.map((token, position) => (
            <div class={classes({ token: true, covered: selected !== undefined && covers(selected, position) })}>
              <span>{visible(token)}</span>
            </div>
          ))}
        </div>
        {rows.map((spans, row) => (
          <div class="row">
            <span class="length">{row + 1}</span>
            {spans.map(keyOf).map((key) => {
              const cell = byKey.get(key);
              return cell && <Blank key={key} round={round} cell={cell} look={classes({ hinted: split.has(key) })} />;
            })}
          </div>
        ))}
      </div>
    </div>
  );
}
