// The Parse tab: CYK on one string, or the same table for the student to fill.

import { useEffect, useState } from "preact/hooks";
import type { Parse, Span } from "../answers/parse.ts";
import { useAnswer, useString } from "../ask.ts";
import { useView } from "../context.ts";
import { Answer } from "../parts/answer.tsx";
import { classes } from "../parts/controls.tsx";
import { StringBox } from "../parts/string-box.tsx";
import { CykPractice } from "../practice/cyk.tsx";
import { PracticeSwitch } from "../practice/switch.tsx";
import { Derivation } from "./derivation.tsx";
import { TableSection } from "./table.tsx";
import { TreeSection } from "./trees.tsx";
import { Verdict } from "./verdict.tsx";

export function ParseTab() {
  const { cykEntries } = useView().choices;
  const text = useString();
  return (
    <>
      <StringBox>
        <PracticeSwitch entries="cykEntries" />
      </StringBox>
      {text !== undefined && (cykEntries ? <CykPractice key={text} text={text} /> : <Solution text={text} />)}
    </>
  );
}

function Solution({ text }: { text: string }) {
  const { choices, choose } = useView();
  const asked = useAnswer("parse", { text, tree: choices.tree });
  // An edit may leave the string with fewer trees.
  const isTreeGone = asked.isCurrent && choices.tree > 0 && !asked.answer?.tree;
  useEffect(() => {
    if (isTreeGone) choose({ tree: 0 });
  }, [isTreeGone]);
  return (
    <Answer asked={asked} work="Running CYK">
      {(result) => <Result key={JSON.stringify(result.tokens)} result={result} />}
    </Answer>
  );
}

function Result({ result }: { result: Parse }) {
  // The tokens under the pointer, in the table or in the tree. Both light them.
  const [pointed, point] = useState<Span>();
  const { table, tree } = result;
  return (
    <>
      <Verdict result={result} />
      {table && result.tokens.length > 0 && <TableSection {...{ result, table, pointed, point }} />}
      {tree && (
        <div class={classes({ columns: true, wide: tree.width > window.innerWidth / 2 })}>
          <TreeSection {...{ result, tree, pointed, point }} />
          {result.derivation && <Derivation tree={tree} />}
        </div>
      )}
    </>
  );
}
