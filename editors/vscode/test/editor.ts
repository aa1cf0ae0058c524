// Real VS Code (code-server in Chromium) with the built .vsix in a clean profile, driven as a user drives it.
// Every step waits for a condition, never for a fixed time, so a busy machine only slows it.

import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { type Browser, chromium, type FrameLocator, type Locator, type Page } from "playwright-core";

export const ROOT = path.resolve(import.meta.dirname, "../../..");

const PATIENCE_MS = 90_000;

/** A menu or hover that has not come by then is asked for again. */
const POPUP_MS = 5000;

const QUIET_SCREEN = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Dark Modern",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.tips.enabled": false,
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "workbench.editor.useModal": "off",
  // An editor or webview that takes the focus late would close the palette under the test's hands.
  "workbench.quickOpen.closeOnFocusLost": false,
  // A file would open where the test before had scrolled to.
  "workbench.editor.restoreViewState": false,
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "editor.occurrencesHighlight": "off",
  "files.autoSave": "off",
  "git.enabled": false,
  "extensions.ignoreRecommendations": true,
  "telemetry.telemetryLevel": "off",
};

export interface Options {
  /** The workspace, by file name. */
  files: Record<string, string | Buffer>;
  settings?: object;
  /** Whether the workspace opens in Restricted Mode. */
  untrusted?: boolean;
  size?: { width: number; height: number };
  scale?: number;
}

export class Editor {
  readonly page: Page;
  private readonly home: string;
  private readonly browser: Browser;
  private readonly server: ChildProcess;

  private constructor(page: Page, home: string, browser: Browser, server: ChildProcess) {
    this.page = page;
    this.home = home;
    this.browser = browser;
    this.server = server;
  }

  static async start(options: Options): Promise<Editor> {
    const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "cfg-lsp-")));
    const workspace = path.join(home, "grammars");
    for (const [name, content] of Object.entries(options.files)) write(path.join(workspace, name), content);
    const settings = JSON.stringify({ ...QUIET_SCREEN, ...options.settings });
    // Some settings count only as the user's, and some only as the machine's.
    for (const owner of ["User", "Machine"]) write(path.join(home, "code-server", owner, "settings.json"), settings);

    const browser = await chromium.launch({
      executablePath: required("CHROMIUM"),
      args: ["--disable-background-networking", "--disable-component-update", "--disable-sync"],
    });
    const page = await browser.newPage({
      viewport: options.size ?? { width: 1400, height: 900 },
      permissions: ["clipboard-read", "clipboard-write"],
      deviceScaleFactor: options.scale ?? 1,
    });
    page.setDefaultTimeout(PATIENCE_MS);
    const server = await startCodeServer(home, options.untrusted ?? false).catch(async (error: unknown) => {
      await browser.close();
      throw error;
    });
    const editor = new Editor(page, home, browser, server);
    try {
      await page.goto(`${await addressOf(server)}?folder=${encodeURIComponent(workspace)}`);
      await page.locator(".explorer-item").first().waitFor();
      // Some of VS Code's own commands, such as New File, fail until it has started its later parts.
      await page.waitForFunction("performance.getEntriesByName('code/didCreateWorkbenchContributions/3').length > 0");
    } catch (error) {
      await editor.stop();
      throw error;
    }
    return editor;
  }

  async stop(): Promise<void> {
    await this.browser.close();
    if (this.server.pid !== undefined && this.server.exitCode === null) {
      const exit = once(this.server, "exit");
      // The whole group, since the extension host outlives its parent to wait for the browser's return.
      process.kill(-this.server.pid, "SIGKILL");
      await exit;
    }
    fs.rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  /** Replaces the workspace's settings in the editor, since this build of it watches no files. */
  async configure(settings: object): Promise<void> {
    await this.command("Preferences: Open Workspace Settings (JSON)");
    const opened = this.page.locator('.monaco-editor.focused[data-uri$="/settings.json"]');
    await opened.waitFor();
    await this.press("Control+A", "Delete");
    await this.page.keyboard.insertText(JSON.stringify(settings));
    const unsaved = this.page.locator('.tab.dirty[data-resource-name="settings.json"]');
    await unsaved.waitFor();
    await this.press("Control+S");
    await unsaved.waitFor({ state: "detached" });
    await this.command("View: Close Editor");
    await this.page.locator('.tab[data-resource-name="settings.json"]').waitFor({ state: "detached" });
  }

  async open(name: string): Promise<void> {
    await this.page.getByRole("treeitem", { name }).first().dblclick();
    await this.page.locator(`.monaco-editor.focused[data-uri$="/${name}"]`).waitFor();
  }

  async openGrammar(name: string): Promise<void> {
    await this.open(name);
    await this.language("Context-Free Grammar").waitFor();
    await this.page.locator(".codelens-decoration a").first().waitFor();
  }

  async chooseLanguage(name: string): Promise<void> {
    await this.command("Change Language Mode");
    await this.page.getByPlaceholder("Select Language Mode").waitFor();
    await this.pick(name);
    await this.language(name).waitFor();
  }

  /** Runs a command from the palette. */
  async command(title: string): Promise<void> {
    // Keys that are pressed inside a webview reach the workbench late, so the focus leaves it first.
    await this.page.locator(".part.statusbar").focus();
    await this.page.keyboard.press("F1");
    await this.pick(title, ">");
  }

  /** Picks from the open quick pick. */
  async pick(label: string, prefix = ""): Promise<void> {
    const picker = this.page.locator(".quick-input-widget");
    await picker.locator(".monaco-list-row").first().waitFor();
    await picker.locator("input[type=text]").fill(prefix + label);
    await picker.locator(".monaco-list-row .label-name").getByText(label, { exact: true }).first().click();
  }

  /** Answers an input box, by default that of Run CYK. */
  async enterString(text: string, prompt = "The string to derive"): Promise<void> {
    await this.page.getByText(prompt).waitFor();
    const box = this.page.locator(".quick-input-widget input[type=text]");
    await box.fill(text);
    await box.press("Enter");
  }

  /** Asks for a menu or hover until `item` shows, since VS Code's own requests, as for the light bulb, cancel it. */
  async popUp(item: Locator, ask: () => Promise<void>): Promise<void> {
    await until(`${item.toString()} shows`, async () => {
      await ask();
      try {
        await item.waitFor({ timeout: POPUP_MS });
        return true;
      } catch {
        await this.press("Escape");
        return false;
      }
    });
  }

  /** Takes the first of the code actions that `ask` lists, which must have `title`. */
  async codeAction(title: string | RegExp, ask: () => Promise<void>): Promise<void> {
    await this.popUp(this.page.locator(".action-widget .monaco-list-row.focused", { hasText: title }), ask);
    await this.press("Enter");
  }

  /** Types `text` and takes the first completion, which must have `label`. */
  async complete(text: string, label: string): Promise<void> {
    await this.page.keyboard.type(text);
    const first = this.page.locator('.suggest-widget.visible .monaco-list-row.focused[data-index="0"] .label-name');
    await this.popUp(first.getByText(label, { exact: true }), () => this.press("Escape", "Control+Space"));
    await this.screenshot(`completing ${text}`);
    await this.press("Tab");
  }

  /** The text of "Default Keyboard Shortcuts" in a browser that says it runs on `system`. */
  async defaultKeys(system: string): Promise<string> {
    const page = await this.browser.newPage({
      userAgent: `Mozilla/5.0 (${system}) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/${this.browser.version()} Safari/537.36`,
      permissions: ["clipboard-read", "clipboard-write"],
    });
    try {
      page.setDefaultTimeout(PATIENCE_MS);
      await page.goto(this.page.url());
      const other = new Editor(page, this.home, this.browser, this.server);
      await page.locator(".explorer-item").first().waitFor();
      // Some of VS Code's own commands, such as New File, fail until it has started its later parts.
      await page.waitForFunction("performance.getEntriesByName('code/didCreateWorkbenchContributions/3').length > 0");
      // Once the lens is there, so are the extension's keys.
      await other.open("new.cfg");
      await page.locator(".codelens-decoration a").waitFor();
      await other.command("Preferences: Open Default Keyboard Shortcuts (JSON)");
      let text = "";
      await until("the keys are copied", async () => {
        await other.line('"key"').click();
        // Selecting is VS Code's key, and copying the browser's.
        await other.press(system.includes("Mac") ? "Meta+A" : "Control+A", "ControlOrMeta+C");
        text = await other.clipboard();
        return text.startsWith("// Override key") && text.includes(system.includes("Mac") ? "cmd+k" : "ctrl+k");
      });
      return text;
    } finally {
      await page.close();
    }
  }

  async contextMenu(target: Locator, name: string): Promise<void> {
    const item = this.page.getByRole("menuitem", { name });
    await this.popUp(item, () => target.click({ button: "right" }));
    await item.hover();
    await this.press("Enter");
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** A line of any visible editor. */
  line(text: string | RegExp): Locator {
    return this.page.locator(".editor-instance .view-line", { hasText: text }).first();
  }

  tab(name: string): Locator {
    return this.page.locator(`.tab.active[data-resource-name="${name}"]`);
  }

  /** A file of the workspace as it is on disk. */
  saved(name: string): string | undefined {
    const file = path.join(this.home, "grammars", name);
    return fs.existsSync(file) ? fs.readFileSync(file, "utf8") : undefined;
  }

  language(name: string): Locator {
    return this.page.locator('[id="status.editor.mode"]', { hasText: name });
  }

  /** The status bar's account of the cursor, such as "Ln 2, Col 1". */
  selection(text: string): Locator {
    return this.page.locator('[id="status.editor.selection"]', { hasText: text });
  }

  clipboard(): Promise<string> {
    return this.page.evaluate<string>("navigator.clipboard.readText()");
  }

  async toggleSideBar(): Promise<void> {
    const wasShown = await this.sideBar.isVisible();
    await this.command("View: Toggle Primary Side Bar Visibility");
    await this.sideBar.waitFor({ state: wasShown ? "hidden" : "visible" });
  }

  private get sideBar(): Locator {
    return this.page.locator(".explorer-item").first();
  }

  notification(text: string): Locator {
    return this.page.locator(".notification-list-item-message", { hasText: text }).first();
  }

  /** The page of the one open webview. */
  get webview(): FrameLocator {
    return this.page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
  }

  /** Runs CYK on `text` in the active grammar, and waits for the view's verdict. */
  async runCyk(text: string): Promise<FrameLocator> {
    await this.command("Grammar: Run CYK on Selection");
    await this.enterString(text);
    await this.webview.locator(".verdict").waitFor();
    return this.webview;
  }

  /** Leaves no editor, menu or message for the next test to trip over. */
  async clear(): Promise<void> {
    await this.press("Escape");
    const tabs = this.page.locator(".tabs-container .tab");
    for (let open = await tabs.count(); open > 0; open--) {
      await this.command("View: Revert and Close Editor");
      await until("the editor closes", async () => (await tabs.count()) < open);
    }
    await this.command("Notifications: Clear All Notifications");
    if (!(await this.sideBar.isVisible())) await this.toggleSideBar();
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: path.join(ROOT, ".tools/screenshots", `${name.replace(/\W+/g, "-")}.png`) });
  }
}

export async function until(what: string, condition: () => Promise<boolean>): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  while (!(await condition())) {
    if (Date.now() > deadline) throw new Error(`Waited in vain until ${what}.`);
    await sleep(100);
  }
}

export function example(name: string): string {
  return fs.readFileSync(path.join(ROOT, "examples", name), "utf8");
}

async function startCodeServer(home: string, untrusted: boolean): Promise<ChildProcess> {
  const folders = ["CONFIG", "DATA", "STATE", "CACHE"].map((kind) => [`XDG_${kind}_HOME`, home] as const);
  const env = {
    ...process.env,
    ...Object.fromEntries(folders),
    EXTENSIONS_GALLERY: "{}", // Else it calls the marketplace.
    VSCODE_IPC_HOOK_CLI: undefined, // Else, run from VS Code's terminal, it talks to that window.
  };
  const program = required("CODE_SERVER");
  const vsix = path.resolve(import.meta.dirname, "../cfg-lsp.vsix");
  await promisify(execFile)(process.execPath, [program, "--install-extension", vsix], { env });
  const flags = [
    "--bind-addr=127.0.0.1:0",
    "--auth=none",
    "--disable-telemetry",
    "--disable-update-check",
    "--disable-proxy",
  ];
  if (!untrusted) flags.push("--disable-workspace-trust");
  return spawn(process.execPath, [program, ...flags], { env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
}

function addressOf(server: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let log = "";
    const read = (chunk: Buffer) => {
      const address = /http:\/\/127\.0\.0\.1:\d+\//.exec((log += chunk.toString()));
      if (address) resolve(address[0]);
    };
    server.stdout?.on("data", read);
    server.stderr?.on("data", read);
    server.on("exit", () => reject(new Error(`code-server ended:\n${log}`)));
  });
}

function write(file: string, content: string | Buffer): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
}

function required(variable: string): string {
  const value = process.env[variable];
  if (!value) throw new Error(`${variable} is not set: run scripts/test-vscode.`);
  return value;
}
