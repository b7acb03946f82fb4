import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { commands, type Disposable, EventEmitter, env, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

/** `sectio lsp`, for as long as the settings stay the same. */
export class Server implements Disposable {
  client?: LanguageClient;
  private readonly started = new EventEmitter<void>();
  readonly onStart = this.started.event;
  private readonly watcher = workspace.createFileSystemWatcher("**/*.{sec,dxf,csv,dat}");
  private readonly output = window.createOutputChannel("Sectio", { log: true });
  /** Restarts wait for one another, or two servers could be left running. */
  private restarting = Promise.resolve();

  readonly onFileChange = this.watcher.onDidChange;

  restart(): Promise<void> {
    this.restarting = this.restarting.then(async () => {
      await this.stop();
      if (workspace.isTrusted) await this.start().catch((error: unknown) => void this.complain(error));
    });
    return this.restarting;
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    await client?.dispose().catch((error: unknown) => this.output.warn(String(error)));
  }

  dispose(): void {
    for (const own of [this.started, this.watcher, this.output]) own.dispose();
  }

  private async start(): Promise<void> {
    const settings = workspace.getConfiguration("sectio");
    // Windows puts quotes around a path that is copied.
    const command =
      settings
        .get("path", "")
        .trim()
        .replace(/^"(.*)"$/, "$1") || "sectio";
    const folders = settings.get<string[]>("allowRead", []);
    // The client's own report of a missing program is three notices, none of which says what to do.
    await promisify(execFile)(command, ["--version"]);
    const client = new LanguageClient(
      "sectio",
      "Sectio",
      { command, args: ["lsp", ...folders.map((folder) => `--allow-read=${folder}`)] },
      {
        documentSelector: [{ language: "sectio" }],
        synchronize: { fileEvents: this.watcher },
        outputChannel: this.output,
      },
    );
    await client.start();
    this.client = client;
    this.started.fire();
  }

  private async complain(error: unknown): Promise<void> {
    const cause = error instanceof Error ? error.message : String(error);
    const words = `The sectio program could not be started (${cause}). Install it, or say where it is.`;
    if (await window.showErrorMessage(words, "Set its path")) {
      // The setting belongs to the machine that runs the program.
      const command = env.remoteName ? "workbench.action.openRemoteSettings" : "workbench.action.openSettings";
      await commands.executeCommand(command, { query: "sectio.path" });
    }
  }
}
