import { commands, type ExtensionContext, workspace } from "vscode";
import { PreviewPanel } from "./preview";
import { Server } from "./server";

let running: Server | undefined;

export function activate(context: ExtensionContext): void {
  const server = new Server();
  const preview = new PreviewPanel(server, context.extensionUri);
  context.subscriptions.push(
    server,
    preview,
    commands.registerCommand("sectio.preview", () => preview.show()),
    commands.registerCommand("sectio.restart", () => server.restart()),
    workspace.onDidGrantWorkspaceTrust(() => server.restart()),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("sectio") && server.restart()),
  );
  running = server;
  void server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
