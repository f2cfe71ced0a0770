// One tree of namespaces serves the whole solution. A lookup keeps only what its own assemblies declare,
// so that nothing is merged again for each project.
import type { MetadataType } from '../metadata/model.js';
import type { AssemblySymbol, MetadataAssemblySymbol } from './assembly.js';
import { MetadataTypeSymbol } from './metadata-type.js';
import type { DeclaringNamespaces, NamespaceIndex } from './namespace-index.js';
import { NameTable } from './name-table.js';
import { qualifiedName, type ReferencedSymbol } from './referenced-symbol.js';
import type { TypeSymbol } from './type.js';

/** Nine in ten of the metadata types that are read are never named, so they get a symbol only when they are. */
interface UnnamedType {
  readonly metadata: MetadataType;
  readonly assembly: MetadataAssemblySymbol;
  readonly sameName: UnnamedType | undefined;
}

export class NamespaceSymbol {
  readonly fullName: string;
  /** The global namespace has none. */
  readonly target: ReferencedSymbol | undefined;
  readonly children = new Map<string, NamespaceSymbol>();
  /** How often each assembly declares this namespace or one below it. */
  readonly declarers = new Map<AssemblySymbol, number>();
  /** The namespace index's entry for every name that only this namespace declares. */
  readonly asSingletonList: DeclaringNamespaces = [this];
  private readonly types = new NameTable<TypeSymbol>();
  /** File-local types, kept apart since each is seen by one file and many may share a name. */
  private localTypes: NameTable<TypeSymbol> | undefined = undefined;
  private unnamedTypes: Map<string, UnnamedType> | undefined = undefined;
  private unreadAssemblies: MetadataAssemblySymbol[] = [];

  constructor(
    readonly name: string,
    readonly parent: NamespaceSymbol | undefined,
    private readonly namespaceIndex: NamespaceIndex,
  ) {
    this.fullName = qualifiedName(parent?.fullName ?? '', name);
    this.target = parent && { id: `N:${this.fullName}`, name, kind: 'namespace', assemblyName: undefined };
  }

  /** After this, the namespace index covers this namespace. */
  readMetadata(): void {
    if (this.unreadAssemblies.length === 0) return;
    for (const assembly of this.unreadAssemblies) this.addUnnamedTypes(assembly);
    this.unreadAssemblies = [];
  }

  /** The types of every assembly in the solution, of any arity, in no particular order. None is file-local. */
  typesNamed(name: string): readonly TypeSymbol[] {
    this.readMetadata();
    if (this.unnamedTypes?.has(name)) this.makeSymbols(name);
    return this.types.named(name);
  }

  *typeNames(): Iterable<string> {
    this.readMetadata();
    yield* this.types.names();
    yield* this.unnamedTypes?.keys() ?? [];
    yield* this.localTypes?.names() ?? [];
  }

  /** The source types, and some of metadata: it reads none. */
  knownTypesNamed(name: string): readonly TypeSymbol[] {
    return this.types.named(name);
  }

  localTypesNamed(name: string): readonly TypeSymbol[] {
    return this.localTypes?.named(name) ?? [];
  }

  addType(type: TypeSymbol): void {
    (type.localTo === undefined ? this.types : (this.localTypes ??= new NameTable())).add(type.name, type);
    this.namespaceIndex.add(type.name, this);
  }

  removeType(type: TypeSymbol): void {
    (type.localTo === undefined ? this.types : this.localTypes)?.remove(type.name, type);
  }

  addMetadata(assembly: MetadataAssemblySymbol): void {
    this.unreadAssemblies.push(assembly);
  }

  removeMetadata(assembly: MetadataAssemblySymbol): void {
    this.unreadAssemblies = this.unreadAssemblies.filter((other) => other !== assembly);
    for (const name of this.unnamedTypes?.keys() ?? []) this.makeSymbols(name);
    this.types.removeWhere((type) => type.assembly === assembly);
  }

  /** Counts one more declaration of a child by the assembly, creating the child if need be. */
  declareChild(name: string, assembly: AssemblySymbol): NamespaceSymbol {
    let child = this.children.get(name);
    if (child === undefined) {
      this.children.set(name, (child = new NamespaceSymbol(name, this, this.namespaceIndex)));
      this.namespaceIndex.add(name, this);
    }
    child.declarers.set(assembly, (child.declarers.get(assembly) ?? 0) + 1);
    return child;
  }

  /** Undoes one `declareChild`. */
  release(assembly: AssemblySymbol): void {
    const count = this.declarers.get(assembly) ?? 0;
    if (count > 1) this.declarers.set(assembly, count - 1);
    else this.declarers.delete(assembly);
    if (this.declarers.size === 0) this.parent?.children.delete(this.name);
  }

  private addUnnamedTypes(assembly: MetadataAssemblySymbol): void {
    const unnamed = (this.unnamedTypes ??= new Map<string, UnnamedType>());
    const types = assembly.metadata.typesIn(this.fullName);
    for (let index = 0; index < types.length; index++) {
      const metadata = types[index];
      const sameName = unnamed.get(metadata.name);
      unnamed.set(metadata.name, { metadata, assembly, sameName });
      if (sameName === undefined) this.namespaceIndex.add(metadata.name, this);
    }
  }

  private makeSymbols(name: string): void {
    const symbols: TypeSymbol[] = [];
    for (let type = this.unnamedTypes?.get(name); type !== undefined; type = type.sameName)
      symbols.push(new MetadataTypeSymbol(type.metadata, type.assembly, this, undefined));
    for (const symbol of symbols.reverse()) this.types.add(name, symbol);
    this.unnamedTypes?.delete(name);
  }
}
