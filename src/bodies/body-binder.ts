// The entry to the second phase: it parses a file again, and binds its bodies over that tree.
import type { Context } from '../binding/context.js';
import { Session } from '../binding/session.js';
import { listDeclarations, resolveLocals, type Position } from '../summary/index.js';
import type { SourceAssembly, SymbolTable } from '../symbols/index.js';
import { ensureParsed } from '../syntax/index.js';
import { FileBodies, type BindOptions } from './file-bodies.js';
import { MemberTargets } from './member-targets.js';
import type { BodyResult, BodySource } from './results.js';
import { EVERY_SECTION, FRAME, USINGS } from './sections.js';

/** Binds against the table as it stands. Once a declaration in it changes, a new binder is needed. */
export class BodyBinder {
  readonly session: Session;
  private readonly targets = new MemberTargets();

  constructor(table: SymbolTable) {
    this.session = new Session(table);
  }

  /** Lets go of what was worked out for one unit. */
  release(assembly: SourceAssembly): void {
    this.session.unitOf(assembly).memos.length = 0;
  }

  bindFile(assembly: SourceAssembly, path: string, source: BodySource, options: BindOptions = {}): BodyResult {
    const { text, defines, languageVersion } = source;
    const { sections = EVERY_SECTION } = options;
    const { session } = this;
    const file = assembly.files.get(path);
    if (file === undefined) throw new Error(`${path} is not a file of ${assembly.project}`);
    const context: Context = {
      session,
      unit: session.unitOf(assembly),
      file,
      lookups: undefined,
      output: undefined,
      attributeClasses: undefined,
    };
    const bodies = new FileBodies(context, this.targets, options);
    if (!file.summary.isRefused) {
      const declarations = listDeclarations(ensureParsed(text, defines, languageVersion));
      resolveLocals(declarations);
      bodies.bind(declarations, text);
    }
    const { uses, overrides, diagnostics } = bodies.results;
    return {
      uses: uses.sort(byPosition),
      overrides,
      diagnostics: diagnostics.sort(byPosition),
      ...bodies.joinLookups(),
      partial:
        sections === EVERY_SECTION ? undefined : { sections: sections | FRAME | USINGS, members: bodies.boundMembers },
    };
  }
}

function byPosition(a: Position, b: Position): number {
  return a.line - b.line || a.column - b.column;
}
