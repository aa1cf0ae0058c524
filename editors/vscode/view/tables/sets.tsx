// Whether each variable is nullable, and its FIRST and FOLLOW.

import { useAnswer } from "../ask.ts";
import { Answer } from "../parts/answer.tsx";
import { Paged } from "../parts/controls.tsx";
import { Linked } from "../parts/linked.tsx";

const ROWS_PER_PAGE = 40;

export function SetsTable() {
  return (
    <Answer asked={useAnswer("sets", {})}>
      {({ rows, note }) => (
        <>
          <Paged items={rows} size={ROWS_PER_PAGE} noun="variables">
            {(shown) => (
              <table class="sets">
                <thead>
                  <tr>
                    {["Variable", "Nullable", "FIRST", "FOLLOW"].map((title) => (
                      <th scope="col">{title}</th>
                    ))}
                  </tr>
                </thead>
                <tbody>
                  {shown.map(({ variable, nullable, first, follow }) => (
                    <tr>
                      <th scope="row">
                        <Linked text={variable} />
                      </th>
                      <td>{nullable ? "yes" : "no"}</td>
                      {[first, follow].map((set) => (
                        <td>
                          <Linked text={set} />
                        </td>
                      ))}
                    </tr>
                  ))}
                </tbody>
              </table>
            )}
          </Paged>
          <p class="aside">{note}</p>
        </>
      )}
    </Answer>
  );
}
