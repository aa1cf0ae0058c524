// The pumping lemma: the five parts of a string, in the string and in its tree, for the i that the user picks.

import { useState } from "preact/hooks";
import type { Pumped, Pumping } from "../answers/overview.ts";
import type { Span } from "../answers/parse.ts";
import { useAnswer } from "../ask.ts";
import { Answer } from "../parts/answer.tsx";
import { Section, Stepper } from "../parts/controls.tsx";
import { Linked, StringLink } from "../parts/linked.tsx";
import { TreeDrawing } from "../parts/tree.tsx";

const PARTS = ["u", "v", "x", "y", "z"];

export function PumpingSection() {
  return (
    <Section title="Pumping" name="pumping">
      <Answer asked={useAnswer("pumping", {})}>{(pumping) => <Pump {...pumping} />}</Answer>
    </Section>
  );
}

function Pump({ verdict, derivations, parts, pumped }: Pumping) {
  const [wanted, setTimes] = useState(1);
  const times = Math.min(wanted, pumped.length - 1);
  const shown = pumped[times];
  return (
    <div class="pair">
      <div class="stack">
        <p>
          <Linked text={verdict} />
        </p>
        <ul>
          {derivations.map((text) => (
            <li>
              <Linked text={text} />
            </li>
          ))}
        </ul>
        <p class="chips">
          {parts.map((part, index) => (
            <span class={`part colour-${index}`}>
              <i>{PARTS[index]}</i> = <code>{part}</code>
            </span>
          ))}
        </p>
        {shown && (
          <>
            <Stepper label="The number i" noun="i" value={times} last={pumped.length - 1} hasSlider choose={setTimes}>
              i = {times}
            </Stepper>
            <p>
              <StringLink string={shown.string} />
            </p>
            <p class="aside">The repeated variable has a frame, and each token has the letter of its part.</p>
          </>
        )}
      </div>
      {shown && <PumpedTree {...shown} />}
    </div>
  );
}

function PumpedTree({ tree, lengths, repeated }: Pumped) {
  return (
    <TreeDrawing
      tree={tree}
      label="The tree of the pumped string."
      focus={repeated[0]}
      mark={(node, index) => {
        const part = partOf(node, lengths);
        if (repeated.includes(index)) return { look: "framed" };
        if (part === undefined) return {};
        return { look: `part colour-${part}`, tag: node.kind === "terminal" ? PARTS[part] : undefined };
      }}
    />
  );
}

/** The part that holds all tokens of a span that has some. */
function partOf({ start, length }: Span, lengths: number[]): number | undefined {
  let end = 0;
  const part = lengths.findIndex((partLength) => (end += partLength) > start);
  return length > 0 && start + length <= end ? part : undefined;
}
