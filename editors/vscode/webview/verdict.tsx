// The answer in a line, what it depends on, how the string was cut, and for a rejected string why.

import type { CykResult, Doubt } from "../src/protocol.ts";
import { classes } from "./controls.tsx";
import { send } from "./host.ts";
import { plural, visible } from "./spans.ts";

/** How many tokens of a long string are shown, around the place where it fails. */
const MOST_TOKENS_SHOWN = 60;
const MOST_DIGITS_SHOWN = 24;

export function Verdict({ result, run }: { result: CykResult; run: (text: string) => void }) {
  const { accepted, doubts = [], probabilityNote, tokens, trees, why } = result;
  const skipped = result.skipped.filter((sentence) => !doubts.some(({ message }) => message === sentence));
  const nearest = why?.nearestText;
  return (
    <div class={classes({ verdict: true, accepted, rejected: !accepted, doubtful: doubts.length > 0 })} role="status">
      <p>
        <strong>{accepted ? "✓ Derivable" : "✗ Not derivable"}</strong>
        <span class="aside">
          {tokens.length === 0 ? "the empty string" : plural(tokens.length, "token")}
          {accepted && trees !== null && ` · ${countOfTrees(trees)} parse tree${trees === "1" ? "" : "s"}`}
          {accepted && trees !== null && trees !== "1" && " · ambiguous"}
        </span>
      </p>
      {doubts.map((doubt) => (
        <Caveat doubt={doubt} />
      ))}
      {(!accepted || !result.table) && tokens.length > 0 && <Cut result={result} />}
      {probabilityNote && <p>{probabilityNote}</p>}
      {why && <p>{why.message}</p>}
      {nearest && (
        <p>
          <button type="button" class="link" onClick={() => run(nearest)}>
            Try the nearest string
          </button>
        </p>
      )}
      {skipped.map((sentence) => (
        <p>⚠ {sentence}</p>
      ))}
    </div>
  );
}

/** A count is a decimal string, as it may have thousands of digits. */
export function countOfTrees(count: string): string {
  if (count === "infinite") return "infinitely many";
  if (count.length <= MOST_DIGITS_SHOWN) return BigInt(count).toLocaleString("en");
  return `about ${count.slice(0, 1)}.${count.slice(1, 3)} × 10^${count.length - 1}`;
}

function Caveat({ doubt: { line, message } }: { doubt: Doubt }) {
  const pieces = message.split(/`([^`]+)`/).map((piece, index) => (index % 2 ? <code>{piece}</code> : piece));
  return (
    <p class="doubt">
      ⚠ {pieces}{" "}
      <button type="button" class="link" onClick={() => send({ type: "reveal", line: line - 1 })}>
        Go to line {line}
      </button>
    </p>
  );
}

function Cut({ result: { tokens, unknown, why } }: { result: CykResult }) {
  const fault = why?.position ?? null;
  const first = Math.max(0, Math.min((fault ?? 0) - MOST_TOKENS_SHOWN / 2, tokens.length - MOST_TOKENS_SHOWN));
  const end = first + MOST_TOKENS_SHOWN;
  return (
    <p class="cut" aria-label="The string, cut into tokens">
      {first > 0 && "…"}
      {tokens.slice(first, end).map((token, offset) => (
        <code
          class={classes({ fault: first + offset === fault, unknown: unknown.includes(token) })}
          title={unknown.includes(token) ? "No terminal of the grammar" : undefined}
        >
          {visible(token)}
        </code>
      ))}
      {end < tokens.length && "…"}
      {fault === tokens.length && (
        <code class="fault" title="The string ends too early">
          …
        </code>
      )}
    </p>
  );
}
