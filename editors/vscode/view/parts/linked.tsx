// Text whose rules and variables lead to the file, and strings that lead to the Parse tab.

import type { ComponentChildren } from "preact";
import type { Doubt, LinkedText, Place } from "../answers/text.ts";
import { useView } from "../context.ts";
import { parsing } from "../state.ts";
import { Tool } from "./controls.tsx";

/** `isSkipped` keeps the Tab key from stopping at each of hundreds, where a list nearby has the same links. */
export function Code(props: { place?: Place | null; isSkipped?: boolean; children: ComponentChildren }) {
  const { host } = useView();
  const { place, isSkipped, children } = props;
  if (!place) return <code>{children}</code>;
  return (
    <code
      class="place"
      role="link"
      tabIndex={isSkipped ? -1 : 0}
      title={`Go to line ${place.line + 1}`}
      onClick={() => host.reveal(place)}
      onKeyDown={(event) => {
        if (event.key === "Enter") host.reveal(place);
      }}
    >
      {children}
    </code>
  );
}

export function Linked({ text, isSkipped }: { text: LinkedText; isSkipped?: boolean }) {
  return <>{text.map(({ text, code, place }) => (code ? <Code {...{ place, isSkipped }}>{text}</Code> : text))}</>;
}

/** A sentence of the server's, in which code stands between backticks. */
export function Sentence({ text }: { text: string }) {
  return <>{text.split(/`([^`]+)`/).map((piece, index) => (index % 2 ? <code>{piece}</code> : piece))}</>;
}

/** A doubt's own message, or `children` in its place, with a link to its line. */
export function Caveat(props: { doubt: Doubt; after?: ComponentChildren; children?: ComponentChildren }) {
  const { host } = useView();
  const { line, message } = props.doubt;
  return (
    <p class="doubt">
      ⚠ {props.children ?? <Sentence text={message} />}
      {props.after}{" "}
      <Tool look="link" run={() => host.reveal({ line: line - 1, start: 0, end: 0 })}>
        Go to line {line}
      </Tool>
    </p>
  );
}

export function StringLink({ string }: { string: string }) {
  const { go } = useView();
  return (
    <button type="button" class="string" title="Parse this string" onClick={() => go(parsing(string))}>
      {string || "ε"}
    </button>
  );
}

/** Follows a sentence that names `string`. */
export function ParseLink({ string }: { string: string | null }) {
  const { go } = useView();
  return string === null ? null : (
    <Tool look="link" run={() => go(parsing(string))}>
      Parse this string
    </Tool>
  );
}
