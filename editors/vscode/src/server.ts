// Finds, starts and restarts the language server, and sends it commands. It starts when it is first needed.

import { execFile } from "node:child_process";
import os from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";
import * as lsp from "vscode-languageclient/node";
import type { Commands } from "./protocol.ts";

export const LANGUAGE = "cfg";
export const PATH_SETTING = "cfg.server.path";

/** Copies of files are opened under this name, to ask about them. */
const PROBE = "untitled:cfg-probe-";

export class Server {
  private readonly log = vscode.window.createOutputChannel("cfg-lsp", { log: true });
  private readonly restarted = new vscode.EventEmitter<void>();
  private readonly opened = new vscode.EventEmitter<vscode.TextDocument>();
  private starting: Promise<lsp.LanguageClient> | undefined;
  private probes = 0;
  private tokens = 0;

  readonly onDidRestart = this.restarted.event;
  /** The server has been sent a document, also anew after a restart. */
  readonly onDidOpen = this.opened.event;

  constructor(private readonly extension: vscode.ExtensionContext) {
    extension.subscriptions.push(this.log, this.restarted, this.opened);
  }

  /** The running client. If the server cannot start, the user is told once and this rejects until a restart. */
  client(): Promise<lsp.LanguageClient> {
    return (this.starting ??= this.start());
  }

  async restart(): Promise<void> {
    this.starting = this.stop().then(() => this.start());
    await this.starting;
    this.restarted.fire();
  }

  async stop(): Promise<void> {
    try {
      await (await this.starting)?.dispose();
    } catch (error) {
      this.log.info(`The last server had no clean end: ${String(error)}`);
    }
  }

  run<Name extends keyof Commands>(
    command: Name,
    argument: Commands[Name]["argument"],
    cancel?: vscode.CancellationToken,
  ): Promise<Commands[Name]["result"]> {
    return this.send(command, argument, cancel) as Promise<Commands[Name]["result"]>;
  }

  /** Any command. With `progress`, the status bar does not show how far it is. */
  async send(
    command: string,
    argument: object,
    cancel?: vscode.CancellationToken,
    progress?: (percent: number) => void,
  ): Promise<unknown> {
    const client = await this.client();
    const workDoneToken = progress && `view/${this.tokens++}`;
    const reports =
      workDoneToken === undefined
        ? undefined
        : client.onProgress(lsp.WorkDoneProgress.type, workDoneToken, (report) => {
            if (report.kind === "report") progress?.(report.percentage ?? 0);
          });
    try {
      const params = { command, arguments: [{ ...argument, quiet: true }], workDoneToken };
      return await client.sendRequest(lsp.ExecuteCommandRequest.type, params, cancel);
    } finally {
      reports?.dispose();
    }
  }

  async languageChosen({ uri }: vscode.TextDocument): Promise<void> {
    await (await this.client()).sendNotification("cfg/languageChosen", { uri: uri.toString() });
  }

  isGrammar(text: string): Promise<boolean> {
    return this.askOnCopy(text, async (uri) => (await this.run("cfg.status", { uri })).grammar);
  }

  /** The completions in a document that the server has not been sent. */
  completeCopy(
    document: vscode.TextDocument,
    at: vscode.Position,
  ): Promise<vscode.CompletionList | vscode.CompletionItem[] | undefined> {
    return this.askOnCopy(document.getText(), async (uri, client) => {
      const params = { textDocument: { uri }, position: client.code2ProtocolConverter.asPosition(at) };
      return client.protocol2CodeConverter.asCompletionResult(
        await client.sendRequest(lsp.CompletionRequest.type, params),
      );
    });
  }

  /** Asks on a copy, so that a configuration file never gets our formatter or any other provider. */
  private async askOnCopy<T>(text: string, ask: (uri: string, client: lsp.LanguageClient) => Promise<T>): Promise<T> {
    const client = await this.client();
    const uri = `${PROBE}${this.probes++}`;
    const textDocument = { uri, languageId: LANGUAGE, version: 0, text };
    await client.sendNotification(lsp.DidOpenTextDocumentNotification.type, { textDocument });
    try {
      return await ask(uri, client);
    } finally {
      await client.sendNotification(lsp.DidCloseTextDocumentNotification.type, { textDocument: { uri } });
    }
  }

  private async start(): Promise<lsp.LanguageClient> {
    const configured = configuredProgram();
    const command =
      configured ?? this.extension.asAbsolutePath(`server/cfg-lsp${os.platform() === "win32" ? ".exe" : ""}`);
    try {
      // The client's own messages for a missing program say nothing of what to do.
      await promisify(execFile)(command, ["--version"], { timeout: 60_000 });
    } catch (error) {
      this.log.error(String(error));
      void explainMissing(command, configured !== undefined);
      throw new Error(`The server ${command} could not be run. Check the setting ${PATH_SETTING}.`, { cause: error });
    }
    const client = new lsp.LanguageClient("cfg-lsp", "cfg-lsp", { command, args: ["--stdio"] }, this.options());
    await client.start();
    return client;
  }

  private options(): lsp.LanguageClientOptions {
    return {
      documentSelector: [{ language: LANGUAGE }],
      outputChannel: this.log,
      initializationOptions: () => vscode.workspace.getConfiguration().get<object>("cfg"),
      middleware: {
        didOpen: async (document, next) => {
          await next(document);
          this.opened.fire(document);
        },
        handleDiagnostics: (uri, diagnostics, next) => {
          if (!uri.toString().startsWith(PROBE)) next(uri, diagnostics);
        },
        executeCommand: (command, args: unknown[], next): unknown => {
          const isLens = typeof args[0] === "object" && args[0] !== null && "tab" in args[0];
          const own = isLens ? "cfg-lsp.openView" : SHOWN_BY[command];
          return own ? vscode.commands.executeCommand(own, ...args) : next(command, args);
        },
      },
    };
  }
}

/** The server's commands whose answers the view shows, and our commands for them. */
const SHOWN_BY: Record<string, string> = {
  "cfg.runCyk": "cfg-lsp.showCyk",
  "cfg.words": "cfg-lsp.listWords",
};

/** VS Code withholds an untrusted workspace's value, since package.json lists the setting as restricted. */
function configuredProgram(): string | undefined {
  const setting = vscode.workspace.getConfiguration().get<string>(PATH_SETTING)?.trim();
  if (!setting) return undefined;
  if (/^~[\\/]/.test(setting)) return path.join(os.homedir(), setting.slice(2));
  if (path.basename(setting) === setting) return setting;
  const folder = vscode.workspace.isTrusted ? vscode.workspace.workspaceFolders?.[0]?.uri.fsPath : undefined;
  return path.resolve(folder ?? os.homedir(), setting);
}

async function explainMissing(command: string, configured: boolean): Promise<void> {
  const advice = configured
    ? `Correct the setting ${PATH_SETTING}, or clear it to use the server inside the extension.`
    : `Build the extension on this kind of computer with scripts/package-vscode, or set ${PATH_SETTING} to a cfg-lsp program.`;
  if (await vscode.window.showErrorMessage(`Could not run the grammar server ${command}. ${advice}`, "Open Settings")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", PATH_SETTING);
  }
}
