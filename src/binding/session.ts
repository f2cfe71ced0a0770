// What a binder has worked out so far. All of it is dropped with the binder, so none of it can go stale.
import type {
  NamespacePart,
  NamespaceSymbol,
  SourceAssembly,
  SourceFile,
  SourceMember,
  SourceType,
  SymbolTable,
  TypePart,
  TypeSymbol,
} from '../symbols/index.js';
import type { Usage } from './attributes/usage.js';
import type { Operand } from './constants/operand.js';
import type { Overloads } from './declarations/overloads.js';
import type { DeclaredTypes } from './declarations/declared-types.js';
import type { Bases } from './lookup/bases.js';
import type { Imports } from './lookup/imports.js';
import { RecursionGuard, type Settled } from './lookup/recursion-guard.js';
import { FileScopes } from './lookup/scopes.js';
import type { Alias, NamespaceOrType } from './model/meanings.js';
import type { SpellingIndex } from './lookup/spelling.js';
import { UnitView } from './unit-view.js';

export interface MemberNotes {
  /** By the member's index. */
  readonly signatures: (DeclaredTypes | undefined)[];
  /** Keyed by the list of a type's members of one name, which begins with one of these. */
  overloads: Map<object, Overloads> | undefined;
}

export class Session {
  readonly guard = new RecursionGuard();
  readonly bases = new Map<SourceType, Settled<Bases>>();
  readonly imports = new Map<NamespacePart, Settled<Imports>>();
  readonly globalImports = new Map<SourceAssembly, Settled<Imports>>();
  readonly aliases = new Map<NamespacePart, ReadonlyMap<string, Alias>>();
  readonly aliasTargets = new Map<object, Settled<NamespaceOrType>>();
  readonly constants = new Map<SourceMember, Operand>();
  /** The constants whose value depends on a cycle. */
  readonly circularConstants = new Set<SourceMember>();
  /** For types that share their name and arity with others of their assembly. */
  readonly rivals = new Map<SourceType, SourceType | undefined>();
  readonly usages = new Map<SourceType, Usage | undefined>();
  /** Of a namespace's members, or of all source types whose names have one length. */
  readonly spellings = new Map<NamespaceSymbol | number, SpellingIndex>();
  readonly typesAnywhere = new Map<string, readonly TypeSymbol[]>();
  private readonly suffixedNames = new Map<string, string>();
  private readonly memberNotes = new Map<TypePart, MemberNotes>();
  private readonly units = new Map<SourceAssembly, UnitView>();
  private readonly quietScopes = new Map<SourceFile, FileScopes>();

  constructor(readonly table: SymbolTable) {}

  /** One string for each name, so that it is hashed once. */
  withSuffix(name: string): string {
    let suffixed = this.suffixedNames.get(name);
    if (suffixed === undefined) this.suffixedNames.set(name, (suffixed = `${name}Attribute`));
    return suffixed;
  }

  notesOn(part: TypePart): MemberNotes {
    let notes = this.memberNotes.get(part);
    if (notes === undefined) this.memberNotes.set(part, (notes = { signatures: [], overloads: undefined }));
    return notes;
  }

  /** Lets go of what was unpacked to bind a file, so that it dies young. Whoever needs it again works it out again. */
  release(file: SourceFile, parts: readonly TypePart[]): void {
    const { namespaceParts } = file;
    for (let index = 0; index < parts.length; index++)
      if (parts[index].release()) this.memberNotes.delete(parts[index]);
    for (let index = 0; index < namespaceParts.length; index++)
      if (namespaceParts[index].release()) this.imports.delete(namespaceParts[index]);
    this.quietScopes.delete(file);
    file.summary.release();
  }

  unitOf(assembly: SourceAssembly): UnitView {
    let unit = this.units.get(assembly);
    if (unit === undefined) this.units.set(assembly, (unit = new UnitView(assembly, this.table)));
    return unit;
  }

  /**
   * Scopes for working out another file's declarations. They report nothing and record no lookups:
   * that file does both when it is bound, and the asking file depends on its facts.
   */
  scopesOf(file: SourceFile): FileScopes {
    let scopes = this.quietScopes.get(file);
    if (scopes === undefined) {
      const unit = this.unitOf(file.assembly);
      scopes = new FileScopes({
        session: this,
        unit,
        file,
        lookups: undefined,
        output: undefined,
        attributeClasses: undefined,
      });
      this.quietScopes.set(file, scopes);
    }
    return scopes;
  }
}
