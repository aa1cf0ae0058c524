// A button with a menu of formats. It asks the server for the text, and hands that to the host.

import { useRef, useState } from "preact/hooks";
import type { ExportFormat } from "../answers/formats.ts";
import { useView } from "../context.ts";

interface Props<Format> {
  /** The button's own text. */
  title?: string;
  label: string;
  suffix: string;
  formats: readonly ExportFormat<Format>[];
  write: (format: Format) => Promise<{ text: string }>;
}

export function ExportMenu<Format>({ title = "Export", label, suffix, formats, write }: Props<Format>) {
  const { host, attempt } = useView();
  const [isOpen, setOpen] = useState(false);
  const opener = useRef<HTMLButtonElement>(null);

  function close() {
    setOpen(false);
    opener.current?.focus();
  }

  function save({ format, extension }: ExportFormat<Format>) {
    close();
    attempt(async () => {
      await host.save({ suffix, extension, text: (await write(format)).text });
      return undefined;
    });
  }

  return (
    <div
      class="menu"
      onKeyDown={(event) => {
        if (event.key === "Escape") close();
      }}
      onFocusOut={({ currentTarget, relatedTarget }) => {
        if (!(relatedTarget instanceof Node && currentTarget.contains(relatedTarget))) setOpen(false);
      }}
    >
      <button
        type="button"
        class="tool"
        ref={opener}
        title={label}
        aria-label={label}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        {title}…
      </button>
      {isOpen && (
        <div class="choices">
          {formats.map((format) => (
            <button type="button" onClick={() => save(format)}>
              {format.label}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
