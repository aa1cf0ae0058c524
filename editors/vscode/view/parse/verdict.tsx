// The answer in a line, how the string was cut, and for a rejected string why.

import type { Parse } from "../answers/parse.ts";
import { useView } from "../context.ts";
import { classes, Tool } from "../parts/controls.tsx";
import { plural, visible } from "../parts/spans.ts";
import { parsing } from "../state.ts";

/** How many tokens of a long string are shown, around the place where it fails. */
const MOST_TOKENS_SHOWN = 60;
const MOST_DIGITS_SHOWN = 24;

export function Verdict({ result }: { result: Parse }) {
  const { go } = useView();
  const { accepted, doubts, probabilityNote, skipped, tokens, trees, why } = result;
  const nearest = why?.nearestText ?? undefined;
  const [doubt] = doubts;
  return (
    <div class={`box verdict ${doubt ? "warning" : accepted ? "good" : "bad"}`} role="status">
      <p>
        <strong>
          {accepted ? "✓ Derivable" : "✗ Not derivable"}
          {doubt && `? (line ${doubt.line})`}
        </strong>
        <span class="aside">
          {tokens.length === 0 ? "the empty string" : plural(tokens.length, "token")}
          {accepted && trees !== null && ` · ${countOfTrees(trees)} parse tree${trees === "1" ? "" : "s"}`}
          {accepted && trees !== null && trees !== "1" && " · ambiguous"}
        </span>
      </p>
      {(!accepted || !result.table) && tokens.length > 0 && <Cut result={result} />}
      {probabilityNote && <p>{probabilityNote}</p>}
      {why && <p>{why.message}</p>}
      {nearest !== undefined && (
        <p>
          <Tool look="link" run={() => go(parsing(nearest))}>
            Try the nearest string
          </Tool>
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

function Cut({ result: { tokens, unknown, why } }: { result: Parse }) {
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
