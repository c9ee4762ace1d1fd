import { dirname, resolve } from "node:path";
import {
  commands,
  type ExtensionContext,
  type TextDocument,
  Uri,
  WorkspaceEdit,
  type WorkspaceFolder,
  window,
  workspace,
} from "vscode";
import { LanguageClient, type LanguageClientOptions, type Middleware } from "vscode-languageclient/node";
import { findCommand } from "./find-command.ts";

const LANGUAGES = ["gtkds", "javascript", "html"];

/** One for each workspace folder, as each may have its own version of gtkds. */
const clients = new Map<string, LanguageClient>();
let hasAskedForInstall = false;

const MIDDLEWARE: Middleware = {
  // VS Code takes a refusal for a reason to ask its own JavaScript support, which would rename in one file and say nothing.
  async provideRenameEdits(document, position, newName, token, next) {
    try {
      return await next(document, position, newName, token);
    } catch (error) {
      if (!token.isCancellationRequested) window.showErrorMessage((error as Error).message);
      return new WorkspaceEdit();
    }
  },
};

function selectorFor({ uri }: WorkspaceFolder): LanguageClientOptions["documentSelector"] {
  const inFolder = (pattern: string) => ({ scheme: "file", pattern: { baseUri: uri.toString(), pattern } });
  return [
    ...LANGUAGES.map((language) => ({ language, ...inFolder("**") })),
    inFolder("**/gtkds.config.json"),
    // A file that was never saved is in no folder, so the first server takes it.
    ...(clients.size === 0 ? [{ scheme: "untitled", language: "gtkds" }] : []),
  ];
}

/** A file that was opened by itself has its own folder for a workspace. */
function folderOf({ uri }: TextDocument): WorkspaceFolder | undefined {
  if (uri.scheme === "untitled") return workspace.workspaceFolders?.[0];
  if (uri.scheme !== "file") return undefined;
  return workspace.getWorkspaceFolder(uri) ?? { uri: Uri.file(dirname(uri.fsPath)), name: "gtkds", index: 0 };
}

function serve(document: TextDocument): void {
  const folder = workspace.isTrusted && LANGUAGES.includes(document.languageId) && folderOf(document);
  if (!folder || clients.has(folder.uri.fsPath)) return;
  const cwd = folder.uri.fsPath;
  const configured = workspace.getConfiguration("gtkds", folder.uri).get<string>("command");
  const command = configured
    ? resolve(cwd, configured)
    : findCommand(document.isUntitled ? cwd : dirname(document.uri.fsPath));
  if (!command) {
    // Most projects with a page or a `.js` file have nothing to do with gtkds.
    if (document.languageId !== "gtkds" || hasAskedForInstall) return;
    hasAskedForInstall = true;
    window.showWarningMessage("This project has no gtkds, so there are only colours. Run 'npm install -D gtkds'.");
    return;
  }
  // The editor's own Node runs the server, so none need be on the path.
  const options = { cwd, env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" } };
  const client = new LanguageClient(
    "gtkds",
    "gtkds",
    { command: process.execPath, args: [command, "lsp", "--stdio"], options },
    { workspaceFolder: folder, documentSelector: selectorFor(folder), middleware: MIDDLEWARE },
  );
  clients.set(cwd, client);
  // The client shows its own failure to start.
  client.start().catch(() => {});
}

export async function deactivate(): Promise<void> {
  const running = [...clients.values()];
  clients.clear();
  await Promise.allSettled(running.map((client) => client.dispose()));
}

async function restart(): Promise<void> {
  await deactivate();
  hasAskedForInstall = false;
  workspace.textDocuments.forEach(serve);
}

export function activate({ subscriptions }: ExtensionContext): void {
  subscriptions.push(
    workspace.onDidOpenTextDocument(serve),
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeWorkspaceFolders(restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("gtkds.command") && restart()),
    commands.registerCommand("gtkds.restart", restart),
  );
  workspace.textDocuments.forEach(serve);
}
