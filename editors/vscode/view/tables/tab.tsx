// The Tables tab: FIRST and FOLLOW, and the tables of LL and LR parsers.

import { PARSERS } from "../answers/tables.ts";
import { useView } from "../context.ts";
import { Switch } from "../parts/controls.tsx";
import { SetsPractice } from "../practice/sets.tsx";
import { PracticeSwitch } from "../practice/switch.tsx";
import { Parser } from "./parser.tsx";
import { SetsTable } from "./sets.tsx";

export function TablesTab() {
  const { choices, choose } = useView();
  const { table, setEntries } = choices;
  return (
    <>
      <div class="toolbar">
        <Switch
          label="Which table"
          options={{ sets: "FIRST, FOLLOW", ...PARSERS }}
          value={table}
          choose={(table) => choose({ table })}
        />
        {table === "sets" && <PracticeSwitch entries="setEntries" />}
      </div>
      {table !== "sets" ? <Parser key={table} kind={table} /> : setEntries ? <SetsPractice /> : <SetsTable />}
    </>
  );
}
