// The page's line to the extension.

import { useLayoutEffect } from "preact/hooks";
import type { FromPage, ToPage } from "../src/panel/messages.ts";

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const extension = acquireVsCodeApi();

export function send(message: FromPage): void {
  extension.postMessage(message);
}

/** Calls `receive` with each message while the component is shown. */
export function useMessages(receive: (message: ToPage) => void): void {
  useLayoutEffect(() => {
    const listener = (event: MessageEvent<ToPage>) => receive(event.data);
    window.addEventListener("message", listener);
    return () => window.removeEventListener("message", listener);
  });
}
