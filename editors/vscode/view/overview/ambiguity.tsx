// Whether the grammar is ambiguous, with two trees of one string side by side.

import { useAnswer } from "../ask.ts";
import { Answer, Finding } from "../parts/answer.tsx";
import { classes, Section } from "../parts/controls.tsx";
import { Linked, ParseLink } from "../parts/linked.tsx";
import { TreeDrawing } from "../parts/tree.tsx";

const TONES = { ambiguous: "warning", unambiguous: "good", open: "neutral" } as const;

export function AmbiguitySection() {
  return (
    <Section title="Ambiguity" name="ambiguity">
      <Answer asked={useAnswer("ambiguity", {})} work="Searching for a string with two trees">
        {({ outcome, verdict, string, divergence }) => (
          <>
            <Finding tone={TONES[outcome]}>
              <p>
                {verdict} <ParseLink string={string} />
              </p>
              {divergence && (
                <p>
                  <Linked text={divergence.text} />{" "}
                  {divergence.trees.length > 0 ? "That node has a frame." : "They are too large to draw."}
                </p>
              )}
            </Finding>
            <div class="pair">
              {divergence?.trees.map((tree, side) => (
                <TreeDrawing
                  tree={tree}
                  label={side === 0 ? "One parse tree." : "Another parse tree."}
                  focus={divergence.node}
                  mark={({ parent }, index) => ({
                    look: classes({ framed: index === divergence.node, parting: parent === divergence.node }),
                  })}
                />
              ))}
            </div>
          </>
        )}
      </Answer>
    </Section>
  );
}
