// The grammar against a solution or a described language.

import { useLayoutEffect, useState } from "preact/hooks";
import type { Comparison } from "../answers/overview.ts";
import { useAnswer } from "../ask.ts";
import { useView } from "../context.ts";
import { Answer, Finding } from "../parts/answer.tsx";
import { Section, Tool } from "../parts/controls.tsx";
import { Sentence, ParseLink } from "../parts/linked.tsx";

const TONES = { equal: "good", different: "bad", open: "neutral", failed: "warning" } as const;

export function ComparisonsSection() {
  const { host, choices, choose, attempt } = useView();
  const { other, language } = choices;
  const [draft, setDraft] = useState("");
  useLayoutEffect(() => setDraft(language ?? ""), [language]);
  const describe = () => choose({ language: draft.trim() || undefined });

  async function pick() {
    const picked = await host.pickGrammar();
    if (picked !== undefined) choose({ other: picked });
    return undefined;
  }

  const tools = (
    <>
      {(other ?? language) !== undefined && (
        <Tool run={() => choose({ other: undefined, language: undefined })}>Clear</Tool>
      )}
      <Tool run={() => attempt(pick)}>With another grammar…</Tool>
    </>
  );
  return (
    <Section title="Comparison" name="comparisons" tools={tools}>
      <div class="question">
        <label for="language">Language</label>
        <input
          id="language"
          type="text"
          value={draft}
          placeholder="{ a^n b^n | n >= 0 }"
          spellcheck={false}
          autocomplete="off"
          onInput={(event) => setDraft(event.currentTarget.value)}
          onKeyDown={(event) => {
            if (event.key === "Enter") describe();
          }}
        />
        <Tool look="button" run={describe}>
          Compare
        </Tool>
      </div>
      <Answer asked={useAnswer("comparisons", { other, language })} work="Comparing">
        {({ comparisons }) =>
          comparisons.length > 0 ? (
            comparisons.map((comparison) => <Compared {...comparison} />)
          ) : (
            <p class="aside">Is your grammar right? Type the language of the exercise, or pick a solution.</p>
          )
        }
      </Answer>
    </Section>
  );
}

function Compared({ subject, outcome, verdict, details, string }: Comparison) {
  return (
    <Finding tone={TONES[outcome]}>
      <p>
        <b>With</b> <code>{subject}</code>
      </p>
      <p>
        <Sentence text={verdict} /> <ParseLink string={string} />
      </p>
      {details && <pre>{details}</pre>}
    </Finding>
  );
}
