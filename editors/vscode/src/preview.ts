import {
  CancellationTokenSource,
  type Disposable,
  type TextEditor,
  Uri,
  ViewColumn,
  type WebviewPanel,
  window,
  workspace,
} from "vscode";
import type { Preview, Update } from "./protocol";
import type { Server } from "./server";

/** Keys that follow within this many milliseconds share one run. */
const PAUSE = 30;

/** The picture of the section at the cursor, beside the editor. */
export class PreviewPanel implements Disposable {
  private panel?: WebviewPanel;
  /** The last editor of a script, since clicking on the preview leaves none active. */
  private editor?: TextEditor;
  private timer?: NodeJS.Timeout;
  private request?: CancellationTokenSource;
  private readonly listeners: Disposable[];

  constructor(
    private readonly server: Server,
    private readonly home: Uri,
  ) {
    const schedule = () => this.schedule();
    this.listeners = [
      window.onDidChangeActiveTextEditor(schedule),
      window.onDidChangeTextEditorSelection(({ textEditor }) => textEditor === this.editor && schedule()),
      workspace.onDidChangeTextDocument(({ document }) => document === this.editor?.document && schedule()),
      server.onFileChange(schedule),
      server.onStart(schedule),
    ];
  }

  show(): void {
    this.schedule();
    if (this.panel) {
      this.panel.reveal(undefined, true);
      return;
    }
    const place = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    const localResourceRoots = ["dist", "media"].map((folder) => Uri.joinPath(this.home, folder));
    this.panel = window.createWebviewPanel("sectio.preview", "Sectio", place, {
      enableScripts: true,
      localResourceRoots,
    });
    const { webview } = this.panel;
    const address = (path: string) => webview.asWebviewUri(Uri.joinPath(this.home, path));
    const policy = `default-src 'none'; img-src data:; style-src ${webview.cspSource}; script-src ${webview.cspSource}`;
    webview.html = `<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="${policy}">
      <link rel="stylesheet" href="${address("media/page.css")}"></head>
      <body><script src="${address("dist/page.js")}"></script></body></html>`;
    // The page says when it is ready, which it is anew each time that it has been hidden.
    webview.onDidReceiveMessage(() => this.schedule());
    this.panel.onDidDispose(() => {
      this.panel = undefined;
    });
  }

  dispose(): void {
    clearTimeout(this.timer);
    for (const own of [...this.listeners, this.panel]) own?.dispose();
  }

  private schedule(): void {
    if (window.activeTextEditor?.document.languageId === "sectio") this.editor = window.activeTextEditor;
    this.request?.cancel();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(), PAUSE);
  }

  private async refresh(): Promise<void> {
    if (!this.panel?.visible) return;
    this.request = new CancellationTokenSource();
    const [{ token }, { client }, editor] = [this.request, this.server, this.editor];
    const failure = (error: string): Preview => ({ error, section: null });
    let preview = failure(client ? "Open a .sec file." : "The language server is not running.");
    if (client && editor && !editor.document.isClosed) {
      const place = client.code2ProtocolConverter.asTextDocumentPositionParams(
        editor.document,
        editor.selection.active,
      );
      preview = await client
        .sendRequest<Preview>("sectio/preview", place, token)
        .catch((error) => failure(String(error)));
    }
    if (token.isCancellationRequested) return;
    await this.panel?.webview.postMessage({ ...preview, script: String(editor?.document.uri) } satisfies Update);
  }
}
