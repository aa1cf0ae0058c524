// The view's page in VS Code. Its host passes each call on to the extension.

import type { FromPage, HostCall, ToPage } from "../src/panel/messages.ts";
import { mount } from "../view/app.tsx";
import type { Host, HostEvent, RunOptions } from "../view/host.ts";

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

interface Waiting extends RunOptions {
  resolve: (result: never) => void;
  reject: (error: Error) => void;
}

const extension = acquireVsCodeApi();
const waiting = new Map<number, Waiting>();
let calls = 0;
let listener: ((event: HostEvent) => void) | undefined;

function send<T>(call: HostCall, options: RunOptions = {}): Promise<T> {
  const id = calls++;
  options.signal?.addEventListener("abort", () => {
    if (waiting.has(id)) extension.postMessage({ id, cancel: true });
  });
  extension.postMessage({ id, call });
  return new Promise<T>((resolve, reject) => waiting.set(id, { ...options, resolve, reject })).finally(() =>
    waiting.delete(id),
  );
}

window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  if ("event" in data) listener?.(data.event);
  else if ("percent" in data) waiting.get(data.id)?.progress?.(data.percent);
  else if ("failure" in data) waiting.get(data.id)?.reject(new Error(data.failure));
  else waiting.get(data.id)?.resolve(data.result as never);
});

const host: Host = {
  run: (command, argument, options) => send({ method: "run", command, argument }, options),
  reveal: (place) => void send({ method: "reveal", place }),
  copy: (text) => send({ method: "copy", text }),
  save: (file) => send({ method: "save", file }),
  pickGrammar: () => send({ method: "pickGrammar" }),
  showing: (choices) => void send({ method: "showing", choices }),
  listen(given) {
    listener = given;
    void send({ method: "listen" });
  },
};

mount(host, document.body);
