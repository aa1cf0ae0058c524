// A drawing that may be larger than its frame. It is panned by dragging or scrolling, and zoomed by buttons, by the keys
// + - 0, or by Ctrl and the wheel.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { classes, Icon, Tool, useWidth } from "./controls.tsx";

/** A large drawing shrinks to fit, but opens no smaller than this, at which its labels can still be read. */
const READABLE_SCALE = 0.7;
const LARGEST_SCALE = 2;
const ZOOM_STEP = 1.25;

/** The share of the window's height that a frame may take. */
const HEIGHT_SHARE = 0.7;

/** A pointer that moves fewer pixels than this is clicking. */
const LEAST_DRAG = 4;

export interface Point {
  x: number;
  y: number;
}

interface Props {
  label: string;
  width: number;
  height: number;
  /** What is in the middle of the frame at first, and again whenever it changes. */
  centre: Point;
  children: ComponentChildren;
}

export function Viewport({ label, width, height, centre, children }: Props) {
  const [outer, room] = useWidth();
  const frame = useRef<HTMLDivElement>(null);
  const [zoom, setZoom] = useState<number | "fit">();
  const tallest = Math.floor(window.innerHeight * HEIGHT_SHARE);
  const fitting = Math.min(1, (room - 2) / width, (tallest - 2) / height);
  const scale = zoom === "fit" ? fitting : (zoom ?? Math.max(fitting, READABLE_SCALE));
  const middle = useRef(centre);

  function centreOn({ x, y }: Point) {
    const element = frame.current;
    element?.scrollTo(x * scale - element.clientWidth / 2, y * scale - element.clientHeight / 2);
  }
  useLayoutEffect(() => centreOn(middle.current), [scale]);
  useLayoutEffect(() => centreOn((middle.current = centre)), [centre.x, centre.y, room]);

  function zoomBy(factor: number) {
    const element = frame.current;
    if (!element) return;
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = element;
    const x = Math.min(width / 2, clientWidth / 2 / scale) + scrollLeft / scale;
    middle.current = { x, y: (scrollTop + clientHeight / 2) / scale };
    setZoom(Math.min(LARGEST_SCALE, Math.max(fitting, scale * factor)));
  }

  const actions = { "+": () => zoomBy(ZOOM_STEP), "-": () => zoomBy(1 / ZOOM_STEP), "0": () => setZoom("fit") };
  const keys: Record<string, () => void> = { ...actions, "=": actions["+"] };
  const isMovable = fitting < 1 || zoom !== undefined;
  return (
    <div class={classes({ viewport: true, movable: isMovable })} ref={outer}>
      <div
        class="frame"
        ref={frame}
        role="group"
        tabIndex={0}
        aria-label={`${label} The arrow keys move it, + and - zoom, and 0 fits it.`}
        style={{ maxHeight: `${tallest}px` }}
        onKeyDown={(event) => {
          if (!event.ctrlKey && !event.metaKey) keys[event.key]?.();
        }}
        onWheel={(event) => {
          if (!event.ctrlKey) return;
          event.preventDefault();
          zoomBy(ZOOM_STEP ** -Math.sign(event.deltaY));
        }}
        {...useDragging()}
      >
        <svg viewBox={`0 0 ${width} ${height}`} width={Math.floor(width * scale)} height={Math.floor(height * scale)}>
          {children}
        </svg>
      </div>
      {isMovable && (
        <div class="zoom">
          <Tool label="Zoom out" enabled={scale > fitting} run={actions["-"]}>
            <Icon path="M3 8h10" />
          </Tool>
          <Tool label="Zoom in" enabled={scale < LARGEST_SCALE} run={actions["+"]}>
            <Icon path="M3 8h10M8 3v10" />
          </Tool>
          <Tool label="Fit the whole drawing" enabled={scale > fitting} run={actions["0"]}>
            Fit
          </Tool>
        </div>
      )}
    </div>
  );
}

/** Handlers that scroll an element as the mouse drags it. A finger scrolls it without them. */
function useDragging() {
  const grip = useRef<Point & { left: number; top: number }>(undefined);
  type Event = PointerEvent & { currentTarget: HTMLElement };
  return {
    onPointerDown({ currentTarget, target, pointerType, clientX, clientY }: Event) {
      // The element itself is the target only on its scroll bars.
      const isGrip = pointerType === "mouse" && target !== currentTarget;
      const { scrollLeft: left, scrollTop: top } = currentTarget;
      grip.current = isGrip ? { x: clientX, y: clientY, left, top } : undefined;
    },
    onPointerMove({ currentTarget, buttons, pointerId, clientX, clientY }: Event) {
      if (buttons !== 1) grip.current = undefined;
      if (!grip.current) return;
      const [right, down] = [clientX - grip.current.x, clientY - grip.current.y];
      if (Math.hypot(right, down) < LEAST_DRAG) return;
      // This also keeps the end of the drag from being a click on a node.
      currentTarget.setPointerCapture(pointerId);
      currentTarget.scrollTo(grip.current.left - right, grip.current.top - down);
    },
  };
}
