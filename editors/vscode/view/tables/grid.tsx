// The cells of a parsing table. A large one is shown some rows at a time.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { ParsingTable, TableRow } from "../answers/tables.ts";
import { classes, scrollWithin, Stepper } from "../parts/controls.tsx";
import { Linked } from "../parts/linked.tsx";

const CELLS_PER_PAGE = 4000;

/** `row` and `column` are those to mark. */
export function Grid(props: { table: ParsingTable; row: number | undefined; column: number | undefined }) {
  const { columns, tokenColumns, rows } = props.table;
  const frame = useRef<HTMLDivElement>(null);
  const size = Math.ceil(CELLS_PER_PAGE / columns.length);
  const lastPage = Math.max(0, Math.ceil(rows.length / size) - 1);
  const [wanted, turnTo] = useState(0);
  const page = Math.min(wanted, lastPage);
  const [first, end] = [page * size, Math.min((page + 1) * size, rows.length)];
  useLayoutEffect(() => turnTo(Math.floor((props.row ?? first) / size)), [props.row]);
  useLayoutEffect(() => {
    const marked = frame.current?.querySelector("td.current") ?? frame.current?.querySelector(".current th");
    scrollWithin(frame.current, marked);
  }, [props.row, props.column, page]);

  function drawRow({ label, cells }: TableRow, row: number) {
    const byColumn = new Map(cells.map((cell) => [cell.column, cell]));
    return (
      <tr class={classes({ current: row === props.row })}>
        <th scope="row">
          <Linked text={label} isSkipped />
        </th>
        {columns.map((_, column) => {
          const cell = byColumn.get(column);
          const current = row === props.row && column === props.column;
          return (
            <td
              class={classes({ conflict: cell?.conflict ?? false, goto: column === tokenColumns, current })}
              aria-current={current || undefined}
            >
              {cell?.conflict && <b title="A conflict">! </b>}
              {cell && <Linked text={cell.text} isSkipped />}
            </td>
          );
        })}
      </tr>
    );
  }

  return (
    <div class="grid">
      <div class="scroller" ref={frame} tabIndex={0} role="group" aria-label="The cells of the table">
        <table>
          <thead>
            <tr>
              <td />
              {columns.map((label, column) => (
                <th scope="col" class={classes({ goto: column === tokenColumns })}>
                  <Linked text={label} isSkipped />
                </th>
              ))}
            </tr>
          </thead>
          <tbody>{rows.slice(first, end).map((row, offset) => drawRow(row, first + offset))}</tbody>
        </table>
      </div>
      {lastPage > 0 && (
        <Stepper label="The rows of the table" noun="rows" value={page} last={lastPage} choose={turnTo}>
          part {page + 1} of {lastPage + 1}
        </Stepper>
      )}
    </div>
  );
}
