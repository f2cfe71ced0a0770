// The entry to binding: one file's result, or the explanation of one name.
import type { SourceAssembly, SourceFile, SymbolTable } from '../symbols/index.js';
import { bindFile } from './bind-file.js';
import { Tracer } from './explain.js';
import { FastPath } from './fast-paths.js';
import type { Explanation, FileResult } from './results.js';
import { Session } from './session.js';

/** Binds files against the table as it stands. Once a file that it has looked at changes, a new binder is needed. */
export class Binder {
  private readonly session: Session;

  constructor(table: SymbolTable) {
    this.session = new Session(table);
  }

  bindFile(assembly: SourceAssembly, path: string): FileResult {
    return bindFile(this.session, fileOf(assembly, path), undefined);
  }

  /** Undefined if no name that binding looks up stands there: a local, a keyword or a declaration's own name. */
  explain(assembly: SourceAssembly, path: string, line: number, column: number): Explanation | undefined {
    const session = new Session(this.session.table, FastPath.None);
    const tracer = new Tracer(line, column);
    return tracer.explanationOf(bindFile(session, fileOf(assembly, path), tracer));
  }
}

function fileOf(assembly: SourceAssembly, path: string): SourceFile {
  const file = assembly.files.get(path);
  if (file === undefined) throw new Error(`${path} is not a file of ${assembly.project}`);
  return file;
}
