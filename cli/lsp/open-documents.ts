// The documents that the editor has open.
import type { TextDocumentContentChangeEvent, TextDocumentItem } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { CodeInspector, LooseFile, type OutlineFiles } from '../../src/editor/index.js';
import { pathOfUri, TextFile, withoutByteOrderMark } from './text-file.js';

export class OpenDocument {
  /** Undefined for a buffer that is no file. */
  readonly path: string | undefined;
  private readonly content: TextDocument;
  private knownFile: TextFile | undefined;
  private knownLoose: LooseFile | undefined;

  constructor({ uri, languageId, version, text }: TextDocumentItem) {
    if (typeof uri !== 'string' || typeof text !== 'string') throw new Error('a document needs a uri and a text');
    this.content = TextDocument.create(uri, languageId, version, text);
    this.path = pathOfUri(uri);
  }

  get uri(): string {
    return this.content.uri;
  }

  get version(): number {
    return this.content.version;
  }

  get text(): string {
    return withoutByteOrderMark(this.content.getText());
  }

  get file(): TextFile {
    return (this.knownFile ??= new TextFile(this.uri, this.content.getText()));
  }

  /** For when no project compiles it. Its path there is its URI. */
  get loose(): LooseFile {
    (this.knownLoose ??= new LooseFile(this.uri)).setText(this.text);
    return this.knownLoose;
  }

  inspectAlone(outlines: OutlineFiles): CodeInspector {
    return new CodeInspector(this.loose, outlines);
  }

  update(changes: TextDocumentContentChangeEvent[], version: number): void {
    TextDocument.update(this.content, changes, version);
    this.knownFile = undefined;
  }
}

/** A client may send the server its project files too. */
export function isCSharp({ uri, languageId }: TextDocumentItem): boolean {
  return /\.csx?$/i.test(uri) || /^(csharp|cs|c#|c_sharp)$/i.test(languageId);
}

/** Clients spell one file's URI in several ways: with or without escapes, and with a drive in either case. */
export function keyOfUri(uri: string): string {
  const path = pathOfUri(uri);
  return path === undefined ? uri : keyOfPath(path);
}

export function keyOfPath(path: string): string {
  return process.platform === 'win32' ? path.toLowerCase() : path;
}
