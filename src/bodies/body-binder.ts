// The entry to the second phase: it parses a file again, and binds its bodies over that tree.
import type { Context } from '../binding/context.js';
import { Session } from '../binding/session.js';
import { listDeclarations, resolveLocals, type Position } from '../summary/index.js';
import type { SourceAssembly, SymbolTable } from '../symbols/index.js';
import { parse } from '../syntax/index.js';
import { FileBodies, type UseObserver } from './file-bodies.js';
import { BodyLookups } from './lookup-keys.js';
import { MemberTargets } from './member-targets.js';
import type { Inspection } from './model/notes.js';
import type { BodyResult, BodySource } from './results.js';

/** Binds against the table as it stands. Once a declaration in it changes, a new binder is needed. */
export class BodyBinder {
  readonly session: Session;
  private readonly targets = new MemberTargets();

  constructor(table: SymbolTable) {
    this.session = new Session(table);
  }

  bindFile(
    assembly: SourceAssembly,
    path: string,
    { text, defines, languageVersion }: BodySource,
    observer?: UseObserver,
    inspection?: Inspection,
  ): BodyResult {
    const { session } = this;
    const file = assembly.files.get(path);
    if (file === undefined) throw new Error(`${path} is not a file of ${assembly.project}`);
    const lookups = new BodyLookups();
    const context: Context = {
      session,
      unit: session.unitOf(assembly),
      file,
      lookups,
      output: undefined,
      attributeClasses: undefined,
    };
    const bodies = new FileBodies(context, this.targets, observer, inspection);
    if (!file.summary.isRefused) {
      const declarations = listDeclarations(parse(text, defines, languageVersion));
      resolveLocals(declarations);
      bodies.bind(declarations);
    }
    return {
      uses: bodies.uses.sort(byPosition),
      overrides: bodies.overrides,
      diagnostics: bodies.diagnostics.sort(byPosition),
      lookups: lookups.toKeys(),
    };
  }

  /** Lets go of what was worked out for one unit. */
  release(assembly: SourceAssembly): void {
    this.session.unitOf(assembly).memos.length = 0;
  }
}

function byPosition(a: Position, b: Position): number {
  return a.line - b.line || a.column - b.column;
}
