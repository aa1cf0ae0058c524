// What every part of the view can reach.

import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Questions } from "./answers/questions.ts";
import type { Host } from "./host.ts";
import type { Choices, Destination } from "./state.ts";

/** Only a version that is `good` or `broken` is asked about. A `paused` one is being typed, or is not visible. */
export type Phase = "paused" | "good" | "broken" | "noGrammar";

/** The last outcome of one kind of question. */
export interface Outcome {
  /** The argument, as JSON. */
  key: string;
  version: number;
  /** It came from a version with no syntax error. */
  isGood: boolean;
  /** After a failure, this is still the answer before it. */
  answer?: unknown;
  failure?: string;
}

export interface View {
  host: Host;
  uri: string;
  /** Grows with each edit. */
  version: number;
  phase: Phase;
  /** They outlast their tab, so that going back to it costs nothing. */
  outcomes: Map<keyof Questions, Outcome>;
  choices: Choices;
  choose: (choices: Partial<Choices>) => void;
  go: (destination: Destination) => void;
  /** Runs what a button does, and shows its failure or the notice that it returns. */
  attempt: (work: () => Promise<string | undefined>) => void;
}

export const ViewContext = createContext<View | undefined>(undefined);

export function useView(): View {
  const view = useContext(ViewContext);
  if (!view) throw new Error("This component must be inside the view.");
  return view;
}

/** The server's errors are clauses, and the view shows sentences. */
export function messageOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message.replace(/^[a-z](?=[a-z]* )/, (initial) => initial.toUpperCase()).replace(/(?<![.?])$/, ".");
}
