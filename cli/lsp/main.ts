// `sharpwatch lsp`: the language server's life cycle and document synchronization.
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  CodeActionKind,
  DidChangeTextDocumentNotification,
  DidChangeWorkspaceFoldersNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  DidSaveTextDocumentNotification,
  ErrorCodes,
  ResponseError,
  TextDocumentSyncKind,
  type InitializeParams,
  type InitializeResult,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import manifest from '../../package.json' with { type: 'json' };
import type { EngineOptions } from '../host/protocol.js';
import { serveAssistance } from './assistance.js';
import { Channel, invalidParameters } from './channel.js';
import { Diagnostics } from './diagnostics.js';
import { serveHierarchies } from './hierarchies.js';
import { serveNavigation } from './navigation.js';
import { isCSharp, OpenDocument } from './open-documents.js';
import { Progress } from './progress.js';
import type { Session } from './session.js';
import { pathOfUri } from './text-file.js';
import { Workspace } from './workspace.js';

/** All are declared at once, since some clients never answer a registration. */
const CAPABILITIES: ServerCapabilities = {
  positionEncoding: 'utf-16',
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  definitionProvider: true,
  typeDefinitionProvider: true,
  implementationProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  callHierarchyProvider: true,
  typeHierarchyProvider: true,
  hoverProvider: true,
  completionProvider: { triggerCharacters: ['.'], resolveProvider: true },
  signatureHelpProvider: { triggerCharacters: ['(', ',', '['] },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};
/** A batch that is cut off is rolled back, so the engine is not waited for longer. */
const STOP_TIMEOUT_MS = 1000;

export async function serve(options: EngineOptions): Promise<never> {
  const channel = new Channel(process.stdin, process.stdout);
  const { connection } = channel;
  let workspace: Workspace | undefined;
  connection.onRequest('initialize', (parameters: InitializeParams | undefined) => {
    if (channel.state !== 'new')
      return new ResponseError(ErrorCodes.InvalidRequest, 'the server is initialized already');
    if (typeof parameters !== 'object' || parameters === null) return invalidParameters('params must be an object');
    const started = startSession(channel, options, parameters);
    ({ workspace } = started);
    return started.result;
  });
  connection.onRequest('shutdown', () => {
    channel.state = 'shut down';
    return null;
  });
  connection.listen();

  const status = await new Promise<number>((end) => {
    const exit = () => end(channel.state === 'shut down' ? 0 : 1);
    connection.onNotification('exit', exit);
    // Messages that have been read may still wait their turn.
    process.stdin.on('error', exit).on('end', () => setTimeout(exit, 50));
    process.stdout.on('error', exit);
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => end(0));
  });
  channel.state = 'shut down';
  await Promise.race([workspace?.stop(), sleep(STOP_TIMEOUT_MS)]);
  process.exit(status);
}

function startSession(channel: Channel, options: EngineOptions, parameters: InitializeParams) {
  const { workspaceFolders, rootUri, rootPath, initializationOptions } = parameters;
  const capabilities = parameters.capabilities ?? {};
  const uris =
    Array.isArray(workspaceFolders) && workspaceFolders.length > 0
      ? workspaceFolders.map((folder) => folder?.uri)
      : [rootUri];
  const folders = pathsOf(uris);
  if (folders.length === 0 && typeof rootPath === 'string' && rootPath !== '') folders.push(resolve(rootPath));
  const named: unknown = initializationOptions?.solution;
  const path =
    options.path ?? (typeof named === 'string' && named !== '' ? resolve(folders.at(0) ?? '', named) : undefined);

  const workspace = new Workspace({ ...options, path }, folders, (solution) => {
    const progress = new Progress({ channel, capabilities }, solution);
    return {
      onEvent: (event) => progress.report(event),
      onCommit: () => diagnostics.noteCommit(),
      onFailure: (error) => {
        progress.end();
        // The answer to `initialize` goes first.
        setImmediate(() => channel.showErrorOnce(error));
      },
    };
  });
  const session: Session = { channel, workspace, capabilities };
  const diagnostics = new Diagnostics(session);
  followDocuments(session, diagnostics);
  serveNavigation(session);
  serveHierarchies(session);
  serveAssistance(session);
  channel.state = 'running';
  workspace.startDefaults();
  diagnostics.noteCommit();

  const diagnosticProvider = diagnostics.isPulled
    ? { interFileDependencies: true, workspaceDiagnostics: false }
    : undefined;
  const result: InitializeResult = {
    serverInfo: { name: 'sharpwatch', version: manifest.version },
    capabilities: { ...CAPABILITIES, diagnosticProvider },
  };
  return { workspace, result };
}

function pathsOf(uris: readonly unknown[]): string[] {
  return uris.flatMap((uri) => (typeof uri === 'string' ? (pathOfUri(uri) ?? []) : [])).map((path) => resolve(path));
}

function followDocuments({ channel, workspace }: Session, diagnostics: Diagnostics): void {
  const withDocument = (uri: string, change: (document: OpenDocument) => void) => {
    const document = workspace.documentAt(uri);
    if (document === undefined) return;
    change(document);
    diagnostics.noteEdit(document);
  };
  channel.onNotification(DidOpenTextDocumentNotification.type, ({ textDocument }) => {
    if (isCSharp(textDocument)) workspace.open(new OpenDocument(textDocument));
    withDocument(textDocument.uri, () => undefined);
  });
  channel.onNotification(DidChangeTextDocumentNotification.type, ({ textDocument, contentChanges }) =>
    withDocument(textDocument.uri, (document) => {
      document.update(contentChanges, textDocument.version);
      workspace.noteEdited(document);
    }),
  );
  channel.onNotification(DidSaveTextDocumentNotification.type, ({ textDocument }) =>
    withDocument(textDocument.uri, (document) => workspace.noteSaved(document)),
  );
  channel.onNotification(DidCloseTextDocumentNotification.type, ({ textDocument }) =>
    withDocument(textDocument.uri, (document) => workspace.close(document)),
  );
  channel.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event: { added, removed } }) => {
    const gone = pathsOf(removed.map(({ uri }) => uri));
    workspace.folders = [
      ...workspace.folders.filter((folder) => !gone.includes(folder)),
      ...pathsOf(added.map(({ uri }) => uri)),
    ];
    workspace.startDefaults();
  });
}
