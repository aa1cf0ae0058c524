// The Overview tab: what is known of the whole language.

import { useAnswer } from "../ask.ts";
import { Answer } from "../parts/answer.tsx";
import { Linked } from "../parts/linked.tsx";
import { AmbiguitySection } from "./ambiguity.tsx";
import { ComparisonsSection } from "./comparisons.tsx";
import { PumpingSection } from "./pumping.tsx";
import { StringsSection, TestsSection } from "./strings.tsx";

export function OverviewTab() {
  return (
    <>
      <Answer asked={useAnswer("facts", {})} work="Reading">
        {({ language, rows }) => (
          <>
            <h1>The language is {language}</h1>
            <dl class="facts">
              {rows.map(({ label, text }) => (
                <>
                  <dt>{label}</dt>
                  <dd>
                    <Linked text={text} />
                  </dd>
                </>
              ))}
            </dl>
          </>
        )}
      </Answer>
      <StringsSection />
      <TestsSection />
      <AmbiguitySection />
      <PumpingSection />
      <ComparisonsSection />
    </>
  );
}
