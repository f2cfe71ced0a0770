// A binder's caches. They are dropped with the binder, so none can go stale.
import type { ExpressionSyntax } from '../summary/names.js';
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
import { hasEmbeddedAttribute } from './attributes/embedded.js';
import { friendsOf } from './attributes/friends.js';
import type { Usage } from './attributes/usage.js';
import { evaluateInScope } from './constants/fields.js';
import { FAILED, type Operand } from './constants/operand.js';
import type { Overloads } from './signatures/duplicates.js';
import type { DeclaredTypes } from './signatures/declared-types.js';
import { FastPath } from './fast-paths.js';
import type { Bases } from './lookup/bases.js';
import type { Imports } from './lookup/imports.js';
import { RecursionGuard, type CachedResult } from './lookup/recursion-guard.js';
import { FileScopes } from './lookup/scopes.js';
import type { Alias, NamespaceOrType } from './model/meanings.js';
import type { SpellingIndex } from './lookup/spelling.js';
import { UnitView } from './unit-view.js';

export interface MemberCache {
  /** By the member's index. */
  readonly signatures: (DeclaredTypes | undefined)[];
  /** Keyed by the list of a type's members of one name, which begins with one of these. */
  overloads: Map<object, Overloads> | undefined;
}

export class Session {
  readonly guard = new RecursionGuard();
  readonly bases = new Map<SourceType, CachedResult<Bases>>();
  readonly imports = new Map<NamespacePart, CachedResult<Imports>>();
  readonly globalImports = new Map<SourceAssembly, CachedResult<Imports>>();
  readonly aliases = new Map<NamespacePart, ReadonlyMap<string, Alias>>();
  readonly aliasTargets = new Map<object, CachedResult<NamespaceOrType>>();
  readonly constants = new Map<SourceMember, Operand>();
  /** The constants whose value depends on a cycle. */
  readonly circularConstants = new Set<SourceMember>();
  /** For types that share their name and arity with others of their assembly. */
  readonly conflictingTypes = new Map<SourceType, SourceType | undefined>();
  readonly usages = new Map<SourceType, Usage | undefined>();
  /** Of a namespace's members, or of all source types whose names have one length. */
  readonly spellings = new Map<NamespaceSymbol | number, SpellingIndex>();
  readonly typesAnywhere = new Map<string, readonly TypeSymbol[]>();
  private readonly evaluating = new Set<ExpressionSyntax>();
  private readonly suffixedNames = new Map<string, string>();
  private readonly memberCaches = new Map<TypePart, MemberCache>();
  private readonly units = new Map<SourceAssembly, UnitView>();
  private readonly silentScopes = new Map<SourceFile, FileScopes>();

  constructor(
    readonly table: SymbolTable,
    readonly fastPaths = FastPath.All,
  ) {}

  // Lookup and signatures depend on a few attributes. They ask here, since binding an attribute imports them both.
  friendsOf(assembly: SourceAssembly): readonly (string | undefined)[] {
    return friendsOf(this, assembly);
  }

  isEmbedded(type: SourceType): boolean {
    return type.mayBeEmbedded && hasEmbeddedAttribute(this, type);
  }

  /** An attribute's argument. Evaluating it can need the very signature that asks, and then it has no value. */
  evaluate(part: TypePart, argument: ExpressionSyntax): Operand {
    if (this.evaluating.has(argument)) return FAILED;
    this.evaluating.add(argument);
    const operand = evaluateInScope(this.scopesOf(part.file).ofType(part), argument);
    this.evaluating.delete(argument);
    return operand;
  }

  /** One string for each name, so that it is hashed once. */
  withSuffix(name: string): string {
    let suffixed = this.suffixedNames.get(name);
    if (suffixed === undefined) this.suffixedNames.set(name, (suffixed = `${name}Attribute`));
    return suffixed;
  }

  memberCacheOf(part: TypePart): MemberCache {
    let cache = this.memberCaches.get(part);
    if (cache === undefined) this.memberCaches.set(part, (cache = { signatures: [], overloads: undefined }));
    return cache;
  }

  /** Frees what was unpacked to bind a file while it is still in V8's young generation. It is unpacked again on demand. */
  release(file: SourceFile, parts: readonly TypePart[]): void {
    const { namespaceParts } = file;
    for (let index = 0; index < parts.length; index++)
      if (parts[index].release()) this.memberCaches.delete(parts[index]);
    for (let index = 0; index < namespaceParts.length; index++)
      if (namespaceParts[index].release()) this.imports.delete(namespaceParts[index]);
    this.silentScopes.delete(file);
    file.summary.release();
  }

  unitOf(assembly: SourceAssembly): UnitView {
    let unit = this.units.get(assembly);
    if (unit === undefined) this.units.set(assembly, (unit = new UnitView(assembly, this.table)));
    return unit;
  }

  /**
   * Scopes for binding another file's declarations. They report nothing and record no lookups:
   * that file does both when it is bound, and the asking file depends on its facts.
   */
  scopesOf(file: SourceFile): FileScopes {
    let scopes = this.silentScopes.get(file);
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
      this.silentScopes.set(file, scopes);
    }
    return scopes;
  }
}
