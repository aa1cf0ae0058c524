// The steps of the parser on a string. The table and the automaton mark the step that is chosen here.

import { useLayoutEffect, useRef } from "preact/hooks";
import type { Trace } from "../answers/tables.ts";
import type { Asked } from "../ask.ts";
import { Answer, Finding } from "../parts/answer.tsx";
import { classes, scrollWithin, Section, Stepper } from "../parts/controls.tsx";
import { Linked } from "../parts/linked.tsx";
import { StringBox } from "../parts/string-box.tsx";

/** How many steps are listed before and after the chosen one. */
const STEPS_AROUND = 50;

interface Props {
  step: number;
  goToStep: (step: number) => void;
}

export function TraceSection({ asked, step, goToStep }: Props & { asked: Asked<Trace> }) {
  const count = asked.failure === undefined ? (asked.answer?.steps.length ?? 0) : 0;
  const tools = count > 0 && (
    <Stepper label="The steps of the parser" noun="step" value={step} last={count - 1} hasSlider choose={goToStep}>
      step {step + 1} of {count}
    </Stepper>
  );
  return (
    <Section title="Trace" name="trace" tools={tools}>
      <StringBox />
      <Answer asked={asked} work="Tracing">
        {(trace) => (
          <>
            <Steps {...{ trace, step, goToStep }} />
            <Finding tone={trace.accepted ? "good" : "warning"}>{trace.end}</Finding>
          </>
        )}
      </Answer>
    </Section>
  );
}

function Steps({ trace: { steps }, step, goToStep }: Props & { trace: Trace }) {
  const frame = useRef<HTMLDivElement>(null);
  const first = Math.max(0, step - STEPS_AROUND);
  useLayoutEffect(() => scrollWithin(frame.current, frame.current?.querySelector(".current th")), [step, steps]);
  return (
    <div class="scroller" ref={frame} tabIndex={0} role="group" aria-label="The list of steps">
      <table>
        <thead>
          <tr>
            <td />
            {["Stack", "Input", "Action"].map((title) => (
              <th scope="col">{title}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {steps.slice(first, step + STEPS_AROUND).map(({ stack, input, action, conflict }, offset) => {
            const current = first + offset === step;
            return (
              <tr
                class={classes({ current })}
                aria-current={current && "step"}
                onClick={() => goToStep(first + offset)}
              >
                <th scope="row">{first + offset + 1}</th>
                <td>
                  <Linked text={stack} isSkipped />
                </td>
                <td>
                  <code>{input}</code>
                </td>
                <td>
                  <Linked text={action} isSkipped={!current} />
                  {conflict && <b class="bad"> ! conflict</b>}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
