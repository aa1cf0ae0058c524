// Runs of tokens, and how they are written.

import type { Span } from "../answers/parse.ts";

/** The characters that a run may take where many are listed. */
const BRIEF = 24;

export function keyOf({ start, length }: Span): string {
  return `${start}-${length}`;
}

export function covers({ start, length }: Span, position: number): boolean {
  return start <= position && position < start + length;
}

/** Tokens as the user would read them: `aab` or `she eats`. */
function spell(tokens: string[]): string {
  return tokens.length === 0 ? "ε" : tokens.map(visible).join(tokens.every(isCharacter) ? "" : " ");
}

/** As `spell`, without the middle of a long run: `words` words stay at each end. */
export function spellBriefly(tokens: string[], words: number): string {
  const whole = spell(tokens);
  const kept = tokens.every(isCharacter) ? BRIEF / 4 : words;
  if (whole.length <= BRIEF || tokens.length <= 2 * kept + 1) return whole;
  return `${spell(tokens.slice(0, kept))} … ${spell(tokens.slice(-kept))}`;
}

export function visible(token: string): string {
  return token === " " ? "␣" : token;
}

function isCharacter(token: string): boolean {
  return /^.$/u.test(token);
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
