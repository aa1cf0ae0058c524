// The choice between seeing a table and filling it.

import { useView } from "../context.ts";
import { Switch } from "../parts/controls.tsx";

export function PracticeSwitch({ entries }: { entries: "cykEntries" | "setEntries" }) {
  const { choices, choose } = useView();
  return (
    <Switch
      label="See the answer, or work it out yourself"
      options={{ answer: "Answer", practice: "Practice" }}
      value={choices[entries] ? "practice" : "answer"}
      choose={(mode) => choose({ [entries]: mode === "practice" ? (choices[entries] ?? []) : undefined })}
    />
  );
}
