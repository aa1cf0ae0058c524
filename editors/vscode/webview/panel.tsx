// The CYK panel's page. It draws what the server computed. Preact sets every label as text, never as markup.

import { render } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Answer } from "../src/panel/messages.ts";
import type { Span } from "../src/protocol.ts";
import { classes, Tool } from "./controls.tsx";
import { Derivation } from "./derivation.tsx";
import { send, useMessages } from "./host.ts";
import { TableSection } from "./table.tsx";
import { TreeSection } from "./tree.tsx";
import { Verdict } from "./verdict.tsx";

/** An answer that comes sooner than this replaces the last one without a flicker. */
const PATIENCE_MS = 400;

function Panel() {
  const [text, setText] = useState("");
  const [outcome, setOutcome] = useState<Answer | { failure: string }>();
  const [running, setRunning] = useState(false);
  const slow = useLasting(running, PATIENCE_MS);
  const box = useRef<HTMLInputElement>(null);

  useMessages((message) => {
    if (message.type === "input") {
      setText(message.text);
      box.current?.focus();
    } else if (message.type === "running") {
      setRunning(true);
    } else if (message.type !== "explanation") {
      setRunning(false);
      setOutcome(message.type === "answer" ? message.answer : { failure: message.message });
    }
  });
  useEffect(() => send({ type: "ready" }), []);

  function run(text: string) {
    setText(text);
    setRunning(true);
    send({ type: "run", text });
  }

  return (
    <main aria-busy={running}>
      <div class="question">
        <label for="string">String</label>
        <input
          id="string"
          ref={box}
          value={text}
          placeholder="ε, the empty string"
          spellcheck={false}
          autocomplete="off"
          onInput={(event) => run(event.currentTarget.value)}
          onKeyDown={(event) => {
            if (event.key === "Enter") run(text);
          }}
        />
        {slow && (
          <Tool label="Cancel" run={() => send({ type: "cancel" })}>
            Running… Cancel
          </Tool>
        )}
      </div>
      <div class={classes({ outcome: true, stale: slow })}>
        {outcome && "failure" in outcome && (
          <p class="verdict failure" role="alert">
            {outcome.failure}
          </p>
        )}
        {outcome && "result" in outcome && <Result answer={outcome} run={run} />}
      </div>
    </main>
  );
}

function Result({ answer, run }: { answer: Answer; run: (text: string) => void }) {
  const { result } = answer;
  // The tokens under the pointer, in the table or in the tree. Both light them.
  const [pointed, point] = useState<Span>();
  const string = JSON.stringify(result.tokens);
  useEffect(() => point(undefined), [string]);
  return (
    <>
      <Verdict result={result} run={run} />
      {result.table && result.tokens.length > 0 && (
        <TableSection key={string} answer={answer} table={result.table} pointed={pointed} point={point} />
      )}
      <div class="columns">
        {result.tree && <TreeSection tree={result.tree} count={result.trees} pointed={pointed} point={point} />}
        {result.derivation && <Derivation key={string} forms={result.derivation} tree={result.tree} />}
      </div>
    </>
  );
}

/** Whether `condition` has held for `milliseconds`. */
function useLasting(condition: boolean, milliseconds: number): boolean {
  const [lasting, setLasting] = useState(false);
  useEffect(() => {
    setLasting(false);
    const timer = setTimeout(() => setLasting(condition), milliseconds);
    return () => clearTimeout(timer);
  }, [condition, milliseconds]);
  return condition && lasting;
}

render(<Panel />, document.body);
