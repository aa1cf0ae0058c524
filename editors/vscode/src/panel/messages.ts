// What the extension and the view's page say to each other. The page calls the extension's side of `Host`.

import type { ViewCommands } from "../../view/answers/questions.ts";
import type { Place } from "../../view/answers/text.ts";
import type { ExportedFile, HostEvent } from "../../view/host.ts";
import type { Choices } from "../../view/state.ts";

export type HostCall =
  | { method: "run"; command: keyof ViewCommands; argument: { uri: string } }
  | { method: "reveal"; place: Place }
  | { method: "copy"; text: string }
  | { method: "save"; file: ExportedFile }
  | { method: "pickGrammar" }
  | { method: "showing"; choices: Choices }
  | { method: "listen" };

export type FromPage = { id: number; call: HostCall } | { id: number; cancel: true };

export type ToPage =
  | { event: HostEvent }
  | { id: number; percent: number }
  | { id: number; result: unknown }
  | { id: number; failure: string };
