import {
  CodeActionKind,
  type Connection,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  LSPErrorCodes,
  ResponseError,
  type ServerCapabilities,
  TextDocumentSyncKind,
  TextDocuments,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { version } from "../../../package.json";
import { completion } from "./features/completion.ts";
import { Publisher } from "./features/findings.ts";
import { hover } from "./features/hover.ts";
import { definition, references } from "./features/navigation.ts";
import { flattened, outline } from "./features/outline.ts";
import { quickFixes } from "./features/quick-fixes.ts";
import { Refusal } from "./rename/refusal.ts";
import { prepareRename, rename } from "./rename/rename.ts";
import { pathOfUri, Workspace } from "./workspace/workspace.ts";

/** Long enough for edits that arrive together to be checked together, and too short to notice. */
const SETTLING_MS = 2;
const WATCHED = ["**/*.{ds,js,html,htm}", "**/gtkds.config.json"];

function capabilitiesFor({ capabilities }: InitializeParams): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
    completionProvider: { triggerCharacters: ["."] },
    definitionProvider: true,
    documentSymbolProvider: { label: "gtkds" },
    hoverProvider: true,
    referencesProvider: true,
    renameProvider: capabilities.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

function pathsOf(folders: readonly { uri: string }[]): string[] {
  return folders.filter(({ uri }) => uri.startsWith("file:")).map(({ uri }) => pathOfUri(uri));
}

/** Answers an editor on this connection. */
export function serve(connection: Connection): void {
  const documents = new TextDocuments(TextDocument);
  const publisher = new Publisher();
  let workspace = new Workspace([]);
  let client: InitializeParams["capabilities"] = {};
  let timer: NodeJS.Timeout | undefined;

  const logFault = (error: unknown): void => connection.console.error((error as Error).stack ?? String(error));

  function checkSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(async () => {
      try {
        await Promise.all(publisher.update(workspace).map((list) => connection.sendDiagnostics(list)));
        // Not every editor reports changes on the disk. Looking for them afterwards keeps that off the typist's wait.
        if (workspace.files.verify()) checkSoon();
      } catch (error) {
        logFault(error);
      }
    }, SETTLING_MS);
  }

  function answering<Params, Result>(feature: (workspace: Workspace, params: Params) => Result) {
    return (params: Params): Result | ResponseError => {
      if (workspace.files.verify()) checkSoon();
      try {
        return feature(workspace, params);
      } catch (error) {
        if (!(error instanceof Refusal)) logFault(error);
        return new ResponseError(LSPErrorCodes.RequestFailed, (error as Error).message);
      }
    };
  }

  function diskChanged(): void {
    workspace.noteDiskChange();
    checkSoon();
  }

  connection.onInitialize((params) => {
    client = params.capabilities;
    workspace = new Workspace(pathsOf(params.workspaceFolders ?? (params.rootUri ? [{ uri: params.rootUri }] : [])));
    return { capabilities: capabilitiesFor(params), serverInfo: { name: "gtkds", version } };
  });
  connection.onInitialized(() => {
    if (client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = WATCHED.map((globPattern) => ({ globPattern }));
      connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(logFault);
    }
    if (!client.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      workspace.changeFolders(pathsOf(added), pathsOf(removed));
      checkSoon();
    });
  });
  connection.onShutdown(() => clearTimeout(timer));

  documents.onDidChangeContent(({ document }) => {
    workspace.update(document, document.getText());
    checkSoon();
  });
  documents.onDidClose(({ document }) => {
    workspace.update(document, undefined);
    checkSoon();
  });
  documents.onDidSave(diskChanged);
  connection.onDidChangeWatchedFiles(diskChanged);

  connection.onCodeAction(answering(quickFixes));
  connection.onCompletion(answering(completion));
  connection.onDefinition(answering(definition));
  connection.onHover(answering(hover));
  connection.onReferences(answering(references));
  connection.onPrepareRename(answering(prepareRename));
  connection.onRenameRequest(answering(rename));
  connection.onDocumentSymbol(
    answering((current, { textDocument: { uri } }) => {
      const symbols = outline(current, uri);
      return client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport ? symbols : flattened(symbols, uri);
    }),
  );

  documents.listen(connection);
  connection.listen();
}
