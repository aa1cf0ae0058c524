// All that the view needs from the editor or the web page around it. The host also sets the CSS variables that
// view.css lists.

import type { ViewCommands } from "./answers/questions.ts";
import type { Place } from "./answers/text.ts";
import type { Choices, Destination } from "./state.ts";

export interface RunOptions {
  signal?: AbortSignal;
  progress?: (percent: number) => void;
}

export interface ExportedFile {
  /** What follows the grammar's name in its own, as in `sums-tree.svg`. */
  suffix: string;
  extension: string;
  text: string;
}

export type HostEvent =
  /** This is the grammar to show. It comes again after each edit. */
  | { type: "grammar"; uri: string; name: string }
  | { type: "visible"; isVisible: boolean }
  | { type: "open"; destination: Destination };

export interface Host {
  /** Sends a command to the server. It rejects with an error whose message is for the user. */
  run<Name extends keyof ViewCommands>(
    command: Name,
    argument: ViewCommands[Name]["argument"] & { uri: string },
    options?: RunOptions,
  ): Promise<ViewCommands[Name]["result"]>;
  reveal(place: Place): void;
  copy(text: string): Promise<void>;
  save(file: ExportedFile): Promise<void>;
  /** Lets the user pick a grammar to compare with, and gives its URI. */
  pickGrammar(): Promise<string | undefined>;
  /** Tells the host what the view shows now. */
  showing(choices: Choices): void;
  /** Calls `listener` with each event. The first names the grammar. */
  listen(listener: (event: HostEvent) => void): void;
}
