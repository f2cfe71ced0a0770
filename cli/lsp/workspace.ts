// The editor's folders and documents, the solutions that serve them, and which of those a document belongs to.
import { basename, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  defaultSolution,
  isOutlineFile,
  isWithin,
  OutlineFiles,
  readText,
  solutionFor,
  type CodeInspector,
} from '../../src/editor/index.js';
import type { EngineOptions } from '../host/protocol.js';
import { ServedSolution, type SolutionListener } from '../servers/served-solution.js';
import { invalidParameters } from './channel.js';
import { keyOfPath, keyOfUri, type OpenDocument } from './open-documents.js';
import { pathOfUri, TextFile } from './text-file.js';

/** A document with the solution that compiles it: all that a request about it needs. */
export interface DocumentView {
  /** Undefined for a document that no project compiles, and while there is no database to ask. */
  readonly served: ServedSolution | undefined;
  /** The document's path in that solution. */
  readonly path: string;
  readonly file: TextFile;
  inspector(): CodeInspector;
  /** Gives the files that an answer names. Use one for each answer: it keeps what it has read. */
  readonly files: (path: string) => TextFile;
}

export class Workspace {
  readonly documents = new Map<string, OpenDocument>();
  readonly solutions: ServedSolution[] = [];
  /** For each solution, the open documents by their paths in it. */
  private readonly buffers = new Map<ServedSolution, Map<string, OpenDocument>>();
  private readonly chosen = new WeakMap<OpenDocument, ServedSolution>();
  /** Those that may be new on disk, so that the solution must be looked at before they count as outside it. */
  private readonly unconfirmed = new WeakSet<OpenDocument>();
  private readonly outlines: OutlineFiles;

  constructor(
    private readonly options: EngineOptions,
    public folders: readonly string[],
    private readonly listenerFor: (name: string) => SolutionListener & { onFailure(error: unknown): void },
  ) {
    this.outlines = new OutlineFiles(folders.at(0));
  }

  /** The solution that was named, or else the obvious one of each folder. */
  startDefaults(): void {
    for (const path of this.options.path === undefined ? this.folders.map(defaultSolution) : [this.options.path])
      if (path !== undefined) this.start(path);
  }

  open(document: OpenDocument): void {
    this.documents.set(keyOfUri(document.uri), document);
    this.noteSaved(document);
    for (const served of this.solutions) this.addBuffer(served, document);
  }

  noteSaved(document: OpenDocument): void {
    const served = this.choose(document.path);
    if (served) this.chosen.set(document, served);
    this.unconfirmed.add(document);
  }

  noteEdited(document: OpenDocument): void {
    for (const [served, path] of this.placesOf(document)) served.editor.setBuffer(path, document.text);
  }

  close(document: OpenDocument): void {
    this.documents.delete(keyOfUri(document.uri));
    for (const [served, path] of this.placesOf(document)) {
      served.editor.setBuffer(path, undefined);
      this.buffers.get(served)!.delete(path);
    }
  }

  documentAt(uri: unknown): OpenDocument | undefined {
    if (typeof uri !== 'string') throw invalidParameters('textDocument.uri must be a string');
    return this.documents.get(keyOfUri(uri));
  }

  /** Undefined for a document that is not open and that no solution compiles. Such a file is never read. */
  async viewOf(uri: string, signal?: AbortSignal): Promise<DocumentView | undefined> {
    const document = this.documentAt(uri);
    const absolute = pathOfUri(uri);
    const first = document ? this.chosen.get(document) : this.choose(absolute);
    const candidates =
      absolute === undefined || isOutlineFile(absolute) ? [] : new Set([first ?? [], this.solutions].flat());
    for (const served of candidates) {
      const path =
        this.placesOf(document).find(([each]) => each === served)?.[1] ?? served.editor.storedPathOf(absolute!);
      if (!(await this.isHeld(served, path, document, signal))) continue;
      const files = this.filesOf(served);
      return { served, path, file: files(path), files, inspector: () => served.editor.inspector };
    }
    if (document === undefined) return undefined;
    this.unconfirmed.delete(document);
    const others = this.filesOf(undefined);
    const files = (path: string) => (path === document.uri ? document.file : others(path));
    return {
      served: undefined,
      path: document.uri,
      file: document.file,
      files,
      inspector: () => document.inspectAlone(this.outlines),
    };
  }

  /** As `viewOf`, for a question that needs only the symbols around one document, and so need not wait for a first index. */
  async earlyViewOf(uri: string, signal: AbortSignal): Promise<DocumentView | undefined> {
    const document = this.documentAt(uri);
    const places = this.placesOf(document);
    const [served, path] = places.find(([each]) => each === this.chosen.get(document!)) ?? places.at(0) ?? [];
    // `viewOf` recovers from a failure of the engine or the database, or reports it.
    const inspector = await served?.earlyInspector(path!, signal).catch(() => undefined);
    if (inspector === undefined) return this.viewOf(uri, signal);
    const files = this.filesOf(served);
    return { served: undefined, path: path!, file: files(path!), files, inspector: () => inspector };
  }

  /** Takes the paths of an answer, which are absolute or relative to the solution's root. */
  filesOf(served: ServedSolution | undefined): (path: string) => TextFile {
    const read = new Map<string, TextFile>();
    const root = served?.solution.root ?? '';
    return (path) => {
      const absolute = resolve(root, path);
      const document = (served && this.buffers.get(served)?.get(path)) ?? this.documents.get(keyOfPath(absolute));
      const file =
        document?.file ?? read.get(path) ?? new TextFile(pathToFileURL(absolute).href, readText(root, path) ?? '');
      read.set(path, file);
      return file;
    };
  }

  async stop(): Promise<void> {
    await Promise.allSettled(this.solutions.splice(0).map((served) => served.close()));
  }

  /** A solution that cannot be read holds nothing, and its documents stand alone until it can. */
  private async isHeld(
    served: ServedSolution,
    path: string,
    document: OpenDocument | undefined,
    signal?: AbortSignal,
  ): Promise<boolean> {
    try {
      return await served.withRetries(async () => {
        // The editor's text stands for an open file; any other must be as the database has it.
        await (document ? served.whenReady(signal) : served.whenCurrent({ bodies: false }, signal));
        if (served.editor.holds(path)) return true;
        if (document && this.unconfirmed.has(document)) await served.whenCurrent({ bodies: false }, signal);
        return served.editor.holds(path);
      });
    } catch (error) {
      if (signal?.aborted) throw error;
      this.listenerFor(served.solution.solution).onFailure(error);
      return false;
    }
  }

  private placesOf(document: OpenDocument | undefined): [ServedSolution, string][] {
    return [...this.buffers].flatMap(([served, byPath]) =>
      [...byPath].filter(([, each]) => each === document).map(([path]): [ServedSolution, string] => [served, path]),
    );
  }

  /** A file outside the editor's folders starts no solution, though one that is running may hold it. */
  private choose(file: string | undefined): ServedSolution | undefined {
    if (file === undefined || isOutlineFile(file) || this.options.path !== undefined) return undefined;
    const folder = this.folders
      .filter((each) => isWithin(each, file))
      .sort((a, b) => b.length - a.length)
      .at(0);
    if (folder === undefined && this.folders.length > 0) return undefined;
    const path = solutionFor(
      file,
      folder,
      this.solutions.map(({ solution }) => solution.solution),
    );
    return path === undefined ? undefined : this.start(path);
  }

  private start(path: string): ServedSolution | undefined {
    const running = this.solutions.find(({ solution }) => keyOfPath(solution.solution) === keyOfPath(resolve(path)));
    if (running) return running;
    const listener = this.listenerFor(path);
    try {
      const served = new ServedSolution({ ...this.options, path, database: this.databaseFor(path) }, listener);
      this.solutions.push(served);
      this.buffers.set(served, new Map());
      for (const document of this.documents.values()) this.addBuffer(served, document);
      return served;
    } catch (error) {
      listener.onFailure(error);
      return undefined;
    }
  }

  /** Two solutions in one database would each undo the other's work, so a later one gets a file beside the first's. */
  private databaseFor(path: string): string | undefined {
    const { database } = this.options;
    const rival = this.solutions.find(({ solution }) => database !== undefined || solution.root === dirname(path));
    return rival ? join(dirname(rival.stored.databasePath), `${basename(path)}.db`) : database;
  }

  private addBuffer(served: ServedSolution, document: OpenDocument): void {
    if (document.path === undefined || isOutlineFile(document.path)) return;
    const path = served.editor.storedPathOf(document.path);
    this.buffers.get(served)!.set(path, document);
    served.editor.setBuffer(path, document.text);
  }
}
