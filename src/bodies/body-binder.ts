// The entry to the second phase: it parses a file again, and binds its bodies over that tree.
import type { Context } from '../binding/context.js';
import { Session } from '../binding/session.js';
import { listDeclarations, resolveLocals, type Position } from '../summary/index.js';
import type { SourceAssembly, SymbolTable } from '../symbols/index.js';
import { ensureParsed, tokenOf } from '../syntax/index.js';
import { findEditedMember, spliceResult, type BoundVersion, type EditedMember } from './edited-member.js';
import { FileBodies, type UseObserver } from './file-bodies.js';
import { MemberTargets } from './member-targets.js';
import type { Inspection } from './model/notes.js';
import type { BodyResult, BodySource } from './results.js';
import { EVERY_SECTION, FRAME } from './sections.js';

interface BindOptions {
  readonly observer?: UseObserver;
  readonly inspection?: Inspection;
  readonly edited?: EditedMember;
  readonly sections?: number;
}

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
    source: BodySource,
    observer?: UseObserver,
    inspection?: Inspection,
  ): BodyResult {
    return this.bind(assembly, path, source, { observer, inspection });
  }

  /** `sections` are of a text and of names that have not changed since the whole file was bound. */
  bindSections(assembly: SourceAssembly, path: string, source: BodySource, sections: number): BodyResult {
    return this.bind(assembly, path, source, { sections });
  }

  /** Gives what `bindFile` would, sooner where the text differs from the earlier one within one member. */
  rebindFile(assembly: SourceAssembly, path: string, source: BodySource, earlier: BoundVersion): BodyResult {
    const edited = findEditedMember(earlier, { text: source.text, summary: assembly.files.get(path)!.summary });
    const fresh = this.bind(assembly, path, source, { edited });
    return edited === undefined ? fresh : spliceResult(earlier.result, fresh, edited);
  }

  /** Lets go of what was worked out for one unit. */
  release(assembly: SourceAssembly): void {
    this.session.unitOf(assembly).memos.length = 0;
  }

  private bind(
    assembly: SourceAssembly,
    path: string,
    { text, defines, languageVersion }: BodySource,
    { observer, inspection, edited, sections = EVERY_SECTION }: BindOptions,
  ): BodyResult {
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
    const bodies = new FileBodies(context, this.targets, observer, inspection);
    if (!file.summary.isRefused) {
      const declarations = listDeclarations(ensureParsed(text, defines, languageVersion));
      resolveLocals(declarations);
      bodies.bind(
        declarations,
        sections,
        edited && tokenOf(declarations.types[edited.type].members[edited.member].node),
      );
    }
    return {
      uses: bodies.uses.sort(byPosition),
      overrides: bodies.overrides,
      diagnostics: bodies.diagnostics.sort(byPosition),
      ...bodies.joinLookups(),
      partial: sections === EVERY_SECTION ? undefined : { sections: sections | FRAME, members: bodies.boundMembers },
    };
  }
}

function byPosition(a: Position, b: Position): number {
  return a.line - b.line || a.column - b.column;
}
