// The row of tabs. It is one stop for the Tab key, and the arrow keys move inside it.

import { type Tab, TABS } from "../state.ts";

const ORDER = Object.keys(TABS) as Tab[];

export function TabBar({ tab, name, select }: { tab: Tab; name: string; select: (tab: Tab) => void }) {
  function move(event: KeyboardEvent) {
    const here = ORDER.indexOf(tab);
    const moves: Record<string, number> = { ArrowLeft: here - 1, ArrowRight: here + 1, Home: 0, End: -1 };
    const index = moves[event.key];
    const next = index === undefined ? undefined : ORDER.at(index % ORDER.length);
    if (!next) return;
    event.preventDefault();
    select(next);
    document.getElementById(`tab-${next}`)?.focus();
  }
  return (
    <nav>
      <div role="tablist" aria-label="Views of the grammar" onKeyDown={move}>
        {ORDER.map((one) => (
          <button
            type="button"
            role="tab"
            id={`tab-${one}`}
            aria-controls="panel"
            aria-selected={one === tab}
            tabIndex={one === tab ? 0 : -1}
            onClick={() => select(one)}
          >
            {TABS[one]}
          </button>
        ))}
      </div>
      <span class="file aside">{name}</span>
    </nav>
  );
}
