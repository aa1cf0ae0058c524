// Whether the file can be read, and the line that says so above every tab.

import { useEffect, useState } from "preact/hooks";
import type { Doubt } from "./answers/text.ts";
import { messageOf, type Phase } from "./context.ts";
import type { Host } from "./host.ts";
import { Caveat } from "./parts/linked.tsx";

const TYPING_PAUSE_MS = 150;

export interface Status {
  version: number;
  /** Why the file holds no grammar. */
  cause?: string;
  doubts: Doubt[];
}

/** The status that was last heard. It is asked for when the typing pauses. */
export function useStatus(host: Host, uri: string, version: number, isVisible: boolean): Status | undefined {
  const [status, setStatus] = useState<Status>();
  useEffect(() => {
    if (!isVisible) return;
    const controller = new AbortController();
    const { signal } = controller;
    const read = async () => {
      const found = await host.run("cfg.status", { uri }, { signal }).then(
        ({ grammar, summary, doubts }) => ({ cause: grammar ? undefined : messageOf(summary), doubts }),
        (error: unknown) => ({ cause: messageOf(error), doubts: [] }),
      );
      if (!signal.aborted) setStatus({ version, ...found });
    };
    const timer = setTimeout(() => void read(), status ? TYPING_PAUSE_MS : 0);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [version, isVisible]);
  return status;
}

export function phaseOf(status: Status): Phase {
  if (status.cause !== undefined) return "noGrammar";
  return status.doubts.some(({ code }) => code === "syntax-error") ? "broken" : "good";
}

/** Until the file is mended, `keepsAnswers` tells that some answers are from before. */
export function StatusLine({ status, keepsAnswers }: { status: Status; keepsAnswers: boolean }) {
  const [doubt] = status.doubts;
  if (status.cause === undefined && !doubt) return null;
  const more = status.doubts.length > 1 && " There are more problems in the file.";
  return (
    <div class="status box warning" role="status">
      {keepsAnswers && doubt ? (
        <Caveat doubt={doubt}>
          Line {doubt.line} is not finished. Dimmed answers are from before that edit, and the others leave out what
          cannot be read.
        </Caveat>
      ) : doubt ? (
        <Caveat doubt={doubt} after={more} />
      ) : (
        <p>
          ⚠ {status.cause}
          {keepsAnswers && " Dimmed answers are from before."}
        </p>
      )}
    </div>
  );
}
