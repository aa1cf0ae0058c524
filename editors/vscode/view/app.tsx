// The view of a grammar: four tabs that follow its edits. It draws what the server has worked out. Preact sets every
// label as text, never as markup.

import { type JSX, render } from "preact";
import { useEffect, useLayoutEffect, useMemo, useState } from "preact/hooks";
import { messageOf, type Outcome, type View, ViewContext } from "./context.ts";
import type { Questions } from "./answers/questions.ts";
import { ConvertTab } from "./convert/tab.tsx";
import type { Host } from "./host.ts";
import { OverviewTab } from "./overview/tab.tsx";
import { ParseTab } from "./parse/tab.tsx";
import { TabBar } from "./parts/tab-bar.tsx";
import { type Choices, type Destination, FIRST_CHOICES, type Tab } from "./state.ts";
import { phaseOf, StatusLine, useStatus } from "./status.tsx";
import { TablesTab } from "./tables/tab.tsx";

const PANELS: Record<Tab, () => JSX.Element> = {
  overview: OverviewTab,
  parse: ParseTab,
  convert: ConvertTab,
  tables: TablesTab,
};

const NOTICE_MS = 8000;

interface State {
  grammar?: { uri: string; name: string };
  version: number;
  isVisible: boolean;
  tab: Tab;
  /** A new object each time, so that going to the same place again has an effect. */
  destination: Destination;
  /** By URI. */
  choices: ReadonlyMap<string, Choices>;
}

export function mount(host: Host, parent: Element): void {
  render(<App host={host} />, parent);
}

function App({ host }: { host: Host }) {
  const [state, setState] = useState<State>({
    version: 0,
    isVisible: true,
    tab: "overview",
    destination: {},
    choices: new Map(),
  });
  const go = (destination: Destination) =>
    setState((old) => ({ ...chosen(old, destination.choices), tab: destination.tab ?? old.tab, destination }));
  useEffect(() => {
    host.listen((event) => {
      if (event.type === "open") go(event.destination);
      else if (event.type === "visible") setState((old) => ({ ...old, isVisible: event.isVisible }));
      else setState((old) => ({ ...old, grammar: event, version: old.version + 1 }));
    });
  }, []);
  useLayoutEffect(() => bringIntoSight(state.destination), [state.destination]);
  if (!state.grammar) return null;
  const choose = (choices: Partial<Choices>) => setState((old) => chosen(old, choices));
  return <GrammarView key={state.grammar.uri} {...{ host, state, go, choose, ...state.grammar }} />;
}

function chosen(state: State, choices: Partial<Choices> = {}): State {
  const uri = state.grammar?.uri ?? "";
  const all = { ...FIRST_CHOICES, ...state.choices.get(uri), ...choices };
  return { ...state, choices: new Map(state.choices).set(uri, all) };
}

function GrammarView(props: Pick<View, "host" | "uri" | "go" | "choose"> & { name: string; state: State }) {
  const { host, uri, name, go, choose } = props;
  const { version, isVisible, tab } = props.state;
  const choices = props.state.choices.get(uri) ?? FIRST_CHOICES;
  const outcomes = useMemo(() => new Map<keyof Questions, Outcome>(), []);
  const status = useStatus(host, uri, version, isVisible);
  const phase = isVisible && status?.version === version ? phaseOf(status) : "paused";
  const [notice, setNotice] = useState<{ text: string }>();
  useEffect(() => host.showing(choices), [choices]);
  useEffect(() => {
    const timer = setTimeout(() => setNotice(undefined), NOTICE_MS);
    return () => clearTimeout(timer);
  }, [notice]);

  function attempt(work: () => Promise<string | undefined>) {
    void work()
      .catch((error: unknown) => `⚠ ${messageOf(error)}`)
      .then((text) => setNotice(text === undefined ? undefined : { text }));
  }

  const wasGood = [...outcomes.values()].some((outcome) => outcome.isGood);
  const Panel = PANELS[tab];
  return (
    <ViewContext value={{ host, uri, version, phase, outcomes, choices, choose, go, attempt }}>
      <div class="top">
        <TabBar tab={tab} name={name} select={(tab) => go({ tab })} />
        {status && <StatusLine status={status} keepsAnswers={wasGood && phaseOf(status) !== "good"} />}
      </div>
      <main>
        <div id="panel" role="tabpanel" aria-labelledby={`tab-${tab}`} class={tab}>
          <Panel />
        </div>
      </main>
      <div class="notice" role="status">
        {notice && <p class="box">{notice.text}</p>}
      </div>
    </ViewContext>
  );
}

/** The answers above the target come in later and push it down. So it is held in sight until the user acts. */
function bringIntoSight({ target }: Destination): (() => void) | undefined {
  window.scrollTo(0, 0);
  const element = target && document.getElementById(target);
  if (!element) return undefined;
  element.focus({ preventScroll: true });
  if (target === "string") return undefined;
  const controller = new AbortController();
  const observer = new ResizeObserver(() => element.scrollIntoView());
  observer.observe(document.body);
  controller.signal.addEventListener("abort", () => observer.disconnect());
  for (const act of ["wheel", "keydown", "pointerdown", "blur"])
    window.addEventListener(act, () => controller.abort(), { signal: controller.signal });
  return () => controller.abort();
}
