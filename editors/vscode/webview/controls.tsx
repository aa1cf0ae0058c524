// The small pieces that every section uses.

import type { ComponentChildren, RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { send } from "./host.ts";

export function Section(props: {
  title: string;
  name: string;
  tools?: ComponentChildren;
  children: ComponentChildren;
}) {
  return (
    <section class={props.name} aria-label={props.title}>
      <header>
        <h2>{props.title}</h2>
        {props.tools}
      </header>
      {props.children}
    </section>
  );
}

/** A button that keeps the keyboard's focus when it runs out of use, which a `disabled` one would drop. */
export function Tool(props: { label: string; enabled?: boolean; run: () => void; children: ComponentChildren }) {
  const { label, enabled = true, run } = props;
  return (
    <button
      type="button"
      class="tool"
      title={label}
      aria-label={label}
      aria-disabled={!enabled}
      onClick={enabled ? run : undefined}
    >
      {props.children}
    </button>
  );
}

export function Chevron({ to }: { to: "left" | "right" }) {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={to === "left" ? "M10 3 5 8l5 5" : "m6 3 5 5-5 5"} />
    </svg>
  );
}

export function RuleLink({ rule, line }: { rule: string; line: number }) {
  return (
    <button type="button" class="rule" title={`Go to line ${line + 1}`} onClick={() => send({ type: "reveal", line })}>
      {rule}
    </button>
  );
}

/** The names whose condition holds, as a `class` attribute. */
export function classes(conditions: Record<string, boolean>): string {
  return Object.keys(conditions)
    .filter((name) => conditions[name])
    .join(" ");
}

/** A ref for an element, and that element's width in pixels. */
export function useWidth(): [RefObject<HTMLDivElement | null>, number] {
  const element = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(window.innerWidth);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      // A hidden panel measures 0.
      if (entry?.contentRect.width) setWidth(entry.contentRect.width);
    });
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return [element, width];
}
