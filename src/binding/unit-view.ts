// The solution as one assembly sees it.
import type { AssemblySymbol, Gap, SourceAssembly, SymbolTable, TypeSymbol } from '../symbols/index.js';
import type { Usage } from './attributes/usage.js';
import type { Bases } from './lookup/bases.js';
import { gapsOfTypes, gapsOfVersions } from './lookup/gaps.js';
import { VisibleNamespace, type Alias } from './model/meanings.js';
import { ReferencedTypes } from './referenced-types.js';

export class UnitView extends ReferencedTypes {
  readonly globalNamespace: VisibleNamespace;
  /** The gaps that could declare types which this assembly would see. */
  readonly typeGaps: readonly Gap[];
  /** For the assemblies of which a build may use another version. */
  readonly versionGaps: ReadonlyMap<AssemblySymbol, Gap>;
  readonly metadataBases = new Map<TypeSymbol, Bases>();
  /** For metadata types. */
  readonly attributeClasses = new Map<TypeSymbol, boolean>();
  readonly usages = new Map<TypeSymbol, Usage>();
  /** Whether each other assembly lets this one see its internals. */
  readonly friendships = new Map<AssemblySymbol, boolean>();
  globalAliases: ReadonlyMap<string, Alias> | undefined = undefined;
  /** The caches of `memoize`, each in the slot that it was given. */
  readonly memos: (Map<unknown, unknown> | undefined)[] = [];
  private readonly externRoots = new Map<string, VisibleNamespace>();

  constructor(assembly: SourceAssembly, table: SymbolTable) {
    super(assembly, table);
    this.globalNamespace = new VisibleNamespace(table.globalNamespace, assembly.globalAssemblies);
    this.typeGaps = gapsOfTypes(assembly);
    this.versionGaps = gapsOfVersions(assembly);
    for (const [alias, assemblies] of assembly.externAliases) {
      this.externRoots.set(alias, new VisibleNamespace(table.globalNamespace, assemblies));
    }
  }

  externRoot(alias: string): VisibleNamespace | undefined {
    return this.externRoots.get(alias);
  }
}
