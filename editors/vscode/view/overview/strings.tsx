// The shortest strings and the test strings. A click parses one.

import { useState } from "preact/hooks";
import { useAnswer } from "../ask.ts";
import { useView } from "../context.ts";
import { Answer } from "../parts/answer.tsx";
import { classes, Paged, Section, Tool } from "../parts/controls.tsx";
import { StringLink } from "../parts/linked.tsx";

const FIRST_LIMIT = 12;
const GROWTH = 4;
const TESTS_PER_PAGE = 12;

export function StringsSection() {
  const [limit, setLimit] = useState(FIRST_LIMIT);
  return (
    <Section title="Shortest strings" name="strings">
      <Answer asked={useAnswer("strings", { limit })} work="Listing strings">
        {({ strings, more, note }) => (
          <>
            <p class="chips">
              {strings.map((string) => (
                <StringLink string={string} />
              ))}
            </p>
            <p class="aside">
              {note}{" "}
              {more && (
                <Tool look="link" run={() => setLimit(limit * GROWTH)}>
                  Show more strings
                </Tool>
              )}
            </p>
          </>
        )}
      </Answer>
    </Section>
  );
}

export function TestsSection() {
  const { host } = useView();
  return (
    <Section title="Test strings" name="tests">
      <Answer asked={useAnswer("tests", {})} work="Testing">
        {({ tests, note }) => (
          <>
            <Paged items={tests} size={TESTS_PER_PAGE} noun="test strings">
              {(shown) => (
                <ul>
                  {shown.map(({ string, verdict, holds, place }) => (
                    <li>
                      <StringLink string={string} />
                      <span class={classes({ good: holds === true, bad: holds === false })}>{verdict}</span>
                      <Tool look="link" run={() => host.reveal(place)}>
                        line {place.line + 1}
                      </Tool>
                    </li>
                  ))}
                </ul>
              )}
            </Paged>
            <p class="aside">{note}</p>
          </>
        )}
      </Answer>
    </Section>
  );
}
