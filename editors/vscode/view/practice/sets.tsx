// The nullable set, FIRST and FOLLOW for the student to fill.

import { Linked } from "../parts/linked.tsx";
import { Blank, PracticeSection } from "./parts.tsx";
import { useRound } from "./round.ts";

export function SetsPractice() {
  const round = useRound({ exercise: "sets" });
  return (
    <PracticeSection round={round}>
      {({ cells }) => (
        <div class="blanks">
          {["nullable", "first:", "follow:"].map((kind) => (
            <div>
              {cells
                .filter(({ key }) => key.startsWith(kind))
                .map((cell) => (
                  <p key={cell.key}>
                    <span>
                      <Linked text={cell.label} isSkipped />
                    </span>
                    <Blank round={round} cell={cell} />
                  </p>
                ))}
            </div>
          ))}
        </div>
      )}
    </PracticeSection>
  );
}
