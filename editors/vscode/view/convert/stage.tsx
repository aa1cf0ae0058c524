// One stage: its title, and when it is open its reason and the grammar after it.

import { useEffect, useRef } from "preact/hooks";
import type { HeadRules, Stage } from "../answers/conversion.ts";
import { classes } from "../parts/controls.tsx";
import { Linked, Sentence } from "../parts/linked.tsx";

export function changes({ added, removed }: Stage): boolean {
  return added + removed > 0;
}

export function StageItem(props: { stage: Stage; number: number; isOpen: boolean; open: () => void }) {
  const { stage, number, isOpen, open } = props;
  const title = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (isOpen) title.current?.scrollIntoView({ block: "nearest" });
  }, [isOpen]);
  return (
    <li class={classes({ stage: true, open: isOpen })}>
      <button type="button" ref={title} aria-expanded={isOpen} onClick={open}>
        <span class="number">{number}</span>
        <span class="title">{stage.title}</span>
        {stage.added > 0 && <span class="good">+{stage.added}</span>}
        {stage.removed > 0 && <span class="bad">−{stage.removed}</span>}
        {number > 0 && !changes(stage) && <span class="aside">no change</span>}
      </button>
      {isOpen && <Content {...stage} />}
    </li>
  );
}

function Content({ why, facts, rules, note }: Stage) {
  return (
    <div class="stack">
      <p>
        <Sentence text={why} />
      </p>
      {facts.map(({ line, items }) => (
        <div>
          <Linked text={line} />
          <ul class="aside">
            {items.map((item) => (
              <li>
                <Linked text={item} isSkipped />
              </li>
            ))}
          </ul>
        </div>
      ))}
      <div class="listing">
        {rules.map((line) => (
          <Rules {...line} />
        ))}
      </div>
      {note && <p class="aside">{note}</p>}
    </div>
  );
}

function Rules({ head, bodies }: HeadRules) {
  return (
    <>
      <span class="head">
        <Linked text={head} />
      </span>
      <span class="aside">→</span>
      <span class="bodies">
        {bodies.map(({ text, change }, index) => {
          const Tag = ({ kept: "span", added: "ins", removed: "del" } as const)[change];
          return (
            <>
              {index > 0 && <span class="aside"> | </span>}
              <Tag class="body">
                <Linked text={text} />
              </Tag>
            </>
          );
        })}
      </span>
    </>
  );
}
