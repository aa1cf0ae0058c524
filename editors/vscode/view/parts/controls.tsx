// The small pieces that every tab uses.

import type { ComponentChildren, RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

export function Section(props: {
  title: string;
  /** Its id, and its class. */
  name: string;
  tools?: ComponentChildren;
  children: ComponentChildren;
}) {
  return (
    <section id={props.name} class={props.name} aria-label={props.title} tabIndex={-1}>
      <header>
        <h2>{props.title}</h2>
        {props.tools}
      </header>
      {props.children}
    </section>
  );
}

interface ToolProps {
  /** For a tool whose own text or icon does not say enough. */
  label?: string;
  look?: "tool" | "button" | "primary button" | "link";
  enabled?: boolean;
  run: () => void;
  children: ComponentChildren;
}

/** A button that keeps the keyboard's focus when it runs out of use, which a `disabled` one would drop. */
export function Tool({ label, look = "tool", enabled = true, run, children }: ToolProps) {
  return (
    <button
      type="button"
      class={look}
      title={label}
      aria-label={label}
      aria-disabled={!enabled}
      onClick={enabled ? run : undefined}
    >
      {children}
    </button>
  );
}

/** A row of buttons, of which one is pressed. */
export function Switch<Value extends string>(props: {
  label: string;
  options: Record<Value, string>;
  value: Value;
  choose: (value: Value) => void;
}) {
  return (
    <div class="switch" role="group" aria-label={props.label}>
      {(Object.keys(props.options) as Value[]).map((value) => (
        <button type="button" aria-pressed={value === props.value} onClick={() => props.choose(value)}>
          {props.options[value]}
        </button>
      ))}
    </div>
  );
}

interface StepperProps {
  label: string;
  /** What is stepped through, as in "Next stage". */
  noun: string;
  /** From 0 to `last`. */
  value: number;
  last: number;
  hasSlider?: boolean;
  choose: (value: number) => void;
  children: ComponentChildren;
}

export function Stepper({ label, noun, value, last, hasSlider = false, choose, children }: StepperProps) {
  return (
    <div class="stepper" role="group" aria-label={label}>
      <Tool label={`Previous ${noun}`} enabled={value > 0} run={() => choose(value - 1)}>
        <Icon path="M10 3 5 8l5 5" />
      </Tool>
      {hasSlider && (
        <input
          type="range"
          aria-label={label}
          min={0}
          max={last}
          value={value}
          onInput={(event) => choose(event.currentTarget.valueAsNumber)}
        />
      )}
      <Tool label={`Next ${noun}`} enabled={value < last} run={() => choose(value + 1)}>
        <Icon path="m6 3 5 5-5 5" />
      </Tool>
      <output>{children}</output>
    </div>
  );
}

export function Icon({ path }: { path: string }) {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={path} />
    </svg>
  );
}

/** A long list, a part at a time. */
export function Paged<T>(props: {
  items: T[];
  size: number;
  noun: string;
  children: (shown: T[]) => ComponentChildren;
}) {
  const [shown, setShown] = useState(props.size);
  return (
    <>
      {props.children(props.items.slice(0, shown))}
      {shown < props.items.length && (
        <Tool look="link" run={() => setShown(shown + props.size)}>
          Show more {props.noun}
        </Tool>
      )}
    </>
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
    // A hidden view measures 0.
    const measure = () => setWidth((old) => element.current?.offsetWidth || old);
    const observer = new ResizeObserver(measure);
    measure();
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return [element, width];
}

/** Scrolls `frame`, and nothing around it, so that `element` is in sight. A margin leaves room for sticky headings. */
export function scrollWithin(frame: Element | null, element: Element | null | undefined): void {
  if (!frame || !element) return;
  const MARGIN = 48;
  const [outer, inner] = [frame.getBoundingClientRect(), element.getBoundingClientRect()];
  const shift = (from: number, to: number, start: number, end: number) =>
    Math.min(from - start - MARGIN, Math.max(0, to - end + MARGIN / 2));
  frame.scrollBy(
    shift(inner.left, inner.right, outer.left, outer.right),
    shift(inner.top, inner.bottom, outer.top, outer.bottom),
  );
}
