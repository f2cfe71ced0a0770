// Diagnostics for the whole solution. An edited document's come at once, and those of the files that it affects
// after a pause in the typing. A client that pulls is still pushed those of the files that it has not opened.
import { createHash } from 'node:crypto';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import {
  DiagnosticRefreshRequest,
  DiagnosticSeverity,
  DocumentDiagnosticRequest,
  PublishDiagnosticsNotification,
  WorkspaceDiagnosticRequest,
  type Diagnostic,
  type WorkspaceDocumentDiagnosticReport,
} from 'vscode-languageserver/node';
import { isOutlineFile, type FileProblem } from '../../src/editor/index.js';
import type { OpenDocument } from './open-documents.js';
import type { Session } from './session.js';
import type { TextFile } from './text-file.js';
import type { DocumentView, Workspace } from './workspace.js';

/** A request that comes with an edit, as completion does, goes first. */
const EDIT_DELAY_MS = 2;
const PAUSE_MS = 120;
/** An unknown name is no fault of the code, so it is only a hint. */
const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Hint,
};

export function toDiagnostic(file: TextFile, problem: FileProblem): Diagnostic {
  const { code, severity, message, suggestion, length } = problem;
  const text = suggestion ? `${message} (${suggestion})` : message;
  return {
    range: file.rangeAt(problem, length),
    severity: SEVERITIES[severity],
    code,
    source: 'sharpwatch',
    message: text,
  };
}

export function problemsAt(workspace: Workspace, { served, path, file }: DocumentView): FileProblem[] {
  if (served) return served.editor.problemsOf(path);
  const document = workspace.documentAt(file.uri);
  return !document || isOutlineFile(document.path ?? '') ? [] : document.loose.diagnostics();
}

export class Diagnostics {
  /** Without the request to pull again, a client would not learn what an edit does to its other documents. */
  readonly isPulled: boolean;
  /** By URI, as JSON. */
  private readonly published = new Map<string, string>();
  private readonly edited = new Set<OpenDocument>();
  private fullPass: AbortController | undefined;
  private isFullPassDue = false;

  constructor(private readonly session: Session) {
    const { channel, capabilities } = session;
    this.isPulled = !!capabilities.textDocument?.diagnostic && !!capabilities.workspace?.diagnostics?.refreshSupport;
    channel.onRequest(DocumentDiagnosticRequest.type, async ({ textDocument, previousResultId }, signal) => {
      const view = await session.workspace.viewOf(textDocument?.uri, signal);
      if (!session.workspace.documentAt(textDocument.uri)) await view?.served?.editor.settle(signal);
      return reportOf(view ? this.diagnosticsAt(view) : [], previousResultId);
    });
    channel.onRequest(WorkspaceDiagnosticRequest.type, async ({ previousResultIds }, signal) => {
      for (const served of session.workspace.solutions) await served.whenCurrent({ bodies: true }, signal);
      const previous = new Map(
        (Array.isArray(previousResultIds) ? previousResultIds : []).map(({ uri, value }) => [uri, value]),
      );
      const found = await this.findAll(signal);
      const items = [...new Set([...found.keys(), ...previous.keys()])].map(
        (uri): WorkspaceDocumentDiagnosticReport => ({
          ...reportOf(found.get(uri) ?? [], previous.get(uri)),
          uri,
          version: session.workspace.documentAt(uri)?.version ?? null,
        }),
      );
      return { items };
    });
  }

  /** For a document that was opened, changed or closed. What was being worked out for the others starts again. */
  noteEdit(document: OpenDocument): void {
    if (!this.isPulled && !this.edited.has(document)) this.publishEdited(document).catch(this.logFailure);
    this.fullPass?.abort();
    this.fullPass = undefined;
    this.noteCommit();
  }

  noteCommit(): void {
    this.isFullPassDue = true;
    if (this.fullPass) return;
    const fullPass = (this.fullPass = new AbortController());
    const finish = () => this.fullPass === fullPass && (this.fullPass = undefined);
    this.publishAll(fullPass.signal)
      .catch((error: unknown) => fullPass.signal.aborted || this.logFailure(error))
      .finally(finish);
  }

  private readonly logFailure = (error: unknown) => this.session.channel.logFailure(error);

  private diagnosticsAt(view: DocumentView): Diagnostic[] {
    return problemsAt(this.session.workspace, view).map((problem) => toDiagnostic(view.file, problem));
  }

  private async publishEdited(document: OpenDocument): Promise<void> {
    const { workspace } = this.session;
    this.edited.add(document);
    try {
      await workspace.viewOf(document.uri);
      await sleep(EDIT_DELAY_MS);
    } finally {
      this.edited.delete(document);
    }
    const view = workspace.documentAt(document.uri) === document ? await workspace.viewOf(document.uri) : undefined;
    if (view) this.publish(document.uri, this.diagnosticsAt(view), true);
  }

  private async publishAll(signal: AbortSignal): Promise<void> {
    const { workspace, channel } = this.session;
    while (this.isFullPassDue && channel.state === 'running') {
      await sleep(PAUSE_MS, undefined, { signal });
      this.isFullPassDue = false;
      if (this.isPulled) channel.requestAndForget(DiagnosticRefreshRequest.method);
      const found = await this.findAll(signal);
      for (const uri of new Set([...this.published.keys(), ...found.keys()]))
        this.publish(uri, this.isPulled && workspace.documentAt(uri) ? [] : (found.get(uri) ?? []), false);
      for (const served of workspace.solutions) if (served.stored.isIndexed) await served.editor.warmUp();
    }
  }

  /** By URI. Unknown names are listed only for open documents. */
  private async findAll(signal: AbortSignal): Promise<Map<string, Diagnostic[]>> {
    const { workspace } = this.session;
    const found = new Map<string, Diagnostic[]>();
    for (const served of workspace.solutions) {
      const isReady = await served.whenReady(signal).then(
        () => true,
        () => false,
      );
      signal.throwIfAborted();
      if (!isReady) continue;
      await served.editor.settle(signal);
      const files = workspace.filesOf(served);
      for (const [path, problems] of served.editor.problemsByFile())
        found.set(
          files(path).uri,
          problems.map((problem) => toDiagnostic(files(path), problem)),
        );
    }
    for (const { uri } of workspace.documents.values()) {
      await nextTurn(undefined, { signal });
      const view = await workspace.viewOf(uri, signal);
      if (view) found.set(uri, this.diagnosticsAt(view));
    }
    signal.throwIfAborted();
    return found;
  }

  private publish(uri: string, diagnostics: Diagnostic[], evenIfUnchanged: boolean): void {
    const json = JSON.stringify(diagnostics);
    if (json === (this.published.get(uri) ?? '[]') && !evenIfUnchanged) return;
    if (diagnostics.length === 0) this.published.delete(uri);
    else this.published.set(uri, json);
    const version = this.session.workspace.documentAt(uri)?.version;
    this.session.channel.notify(PublishDiagnosticsNotification.method, { uri, version, diagnostics });
  }
}

function reportOf(items: Diagnostic[], previousResultId: string | undefined) {
  const resultId = createHash('sha1').update(JSON.stringify(items)).digest('base64url');
  return resultId === previousResultId
    ? { kind: 'unchanged' as const, resultId }
    : { kind: 'full' as const, resultId, items };
}
