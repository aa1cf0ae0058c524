// The Convert tab: a conversion to a normal form, one stage at a time.

import { useState } from "preact/hooks";
import type { Conversion, ConversionChoice } from "../answers/conversion.ts";
import { ask, useAnswer } from "../ask.ts";
import { useView } from "../context.ts";
import { Answer } from "../parts/answer.tsx";
import { Stepper, Switch, Tool } from "../parts/controls.tsx";
import { changes, StageItem } from "./stage.tsx";

export function ConvertTab() {
  const { choices, choose } = useView();
  const { form } = choices;
  const choice = { form, convention: form === "cnf" ? choices.convention : undefined };
  const asked = useAnswer("conversion", choice);
  const book = choices.convention ?? asked.answer?.convention;
  return (
    <>
      <div class="question">
        <Switch
          label="The normal form"
          options={{ cnf: "Chomsky", gnf: "Greibach" }}
          value={form}
          choose={(form) => choose({ form })}
        />
        {form === "cnf" && asked.answer && (
          <>
            <label for="book">Book</label>
            <select id="book" value={book} onChange={(event) => choose({ convention: event.currentTarget.value })}>
              {asked.answer.conventions.map(({ name, description }) => (
                <option value={name}>{description}</option>
              ))}
            </select>
          </>
        )}
      </div>
      <Answer asked={asked} work="Converting">
        {(conversion) => <Stages key={`${form} ${book}`} {...{ conversion, choice }} isCurrent={asked.isCurrent} />}
      </Answer>
    </>
  );
}

function Stages(props: { conversion: Conversion; choice: ConversionChoice; isCurrent: boolean }) {
  const view = useView();
  const { conversion, choice, isCurrent } = props;
  const { stages, conclusion } = conversion;
  const [wanted, open] = useState<number>();
  const [first, last] = [stages.findIndex(changes), stages.length - 1];
  const current = Math.min(wanted ?? Math.max(first, 0), last);

  const apply = (stages: number) =>
    view.attempt(async () => {
      await view.host.run("cfg.applyConversion", { uri: view.uri, ...choice, stages });
      // The file names the book now.
      view.choose({ convention: undefined });
      open(undefined);
      return undefined;
    });

  async function copy() {
    await view.host.copy((await ask(view, "conversionLatex", choice)).text);
    return "The whole conversion was copied as a LaTeX document.";
  }

  const canApply = (stages: number) => isCurrent && first >= 0 && first <= stages;
  return (
    <>
      <div class="toolbar">
        <Stepper label="The stages" noun="stage" value={current} last={last} choose={open}>
          stage {current} of {last}
        </Stepper>
        <Tool look="button" enabled={canApply(current)} run={() => apply(current)}>
          Apply up to here
        </Tool>
        <Tool look="primary button" enabled={canApply(last)} run={() => apply(last)}>
          Apply all
        </Tool>
        <Tool look="button" enabled={isCurrent} run={() => view.attempt(copy)}>
          Copy as LaTeX
        </Tool>
      </div>
      <ol class="stages">
        {stages.map((stage, number) => (
          <StageItem {...{ stage, number }} isOpen={number === current} open={() => open(number)} />
        ))}
      </ol>
      {conclusion.map((sentence) => (
        <p>{sentence}</p>
      ))}
    </>
  );
}
