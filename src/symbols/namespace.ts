// One tree of namespaces serves the whole solution. A lookup keeps only what its own assemblies declare,
// so that nothing is merged again for each project.
import type { AssemblySymbol, MetadataAssemblySymbol } from './assembly.js';
import { MetadataTypeSymbol } from './metadata-type.js';
import { mayInclude, type Homes, type NameHomes } from './name-homes.js';
import { NameTable } from './name-table.js';
import type { Target } from './target.js';
import type { TypeSymbol } from './type.js';

export class NamespaceSymbol {
  readonly fullName: string;
  /** The global namespace has none. */
  readonly target: Target | undefined;
  readonly children = new Map<string, NamespaceSymbol>();
  /** How often each assembly declares this namespace or one below it. */
  readonly declarers = new Map<AssemblySymbol, number>();
  private readonly types = new NameTable<TypeSymbol>();
  /** Apart, since each is seen by one file and many may share a name. */
  private localTypes: NameTable<TypeSymbol> | undefined = undefined;
  private unreadAssemblies: MetadataAssemblySymbol[] = [];

  constructor(
    readonly name: string,
    readonly parent: NamespaceSymbol | undefined,
    private readonly nameHomes: NameHomes,
  ) {
    this.fullName = parent?.parent === undefined ? name : `${parent.fullName}.${name}`;
    this.target = parent && { id: `N:${this.fullName}`, name, kind: 'namespace', assemblyName: undefined };
  }

  /** After this, the homes of a name tell whether it may hold that name. */
  withMetadataRead(): this {
    if (this.unreadAssemblies.length > 0) this.readMetadata();
    return this;
  }

  /** Whether it is worth searching for the name that has these homes. */
  mayHold(homes: Homes): boolean {
    return mayInclude(homes, this.withMetadataRead());
  }

  /** The types of every assembly in the solution, of any arity, in no particular order. None is file-local. */
  typesNamed(name: string): readonly TypeSymbol[] {
    return this.withMetadataRead().types.named(name);
  }

  *typeNames(): Iterable<string> {
    yield* this.withMetadataRead().types.names();
    yield* this.localTypes?.names() ?? [];
  }

  /** Without reading any metadata. */
  knownTypesNamed(name: string): readonly TypeSymbol[] {
    return this.types.named(name);
  }

  localTypesNamed(name: string): readonly TypeSymbol[] {
    return this.localTypes?.named(name) ?? [];
  }

  addType(type: TypeSymbol): void {
    (type.localTo === undefined ? this.types : (this.localTypes ??= new NameTable())).add(type.name, type);
    this.nameHomes.add(type.name, this);
  }

  removeType(type: TypeSymbol): void {
    (type.localTo === undefined ? this.types : this.localTypes)?.remove(type.name, type);
  }

  addMetadata(assembly: MetadataAssemblySymbol): void {
    this.unreadAssemblies.push(assembly);
  }

  removeMetadata(assembly: MetadataAssemblySymbol): void {
    this.unreadAssemblies = this.unreadAssemblies.filter((other) => other !== assembly);
    this.types.removeWhere((type) => type.assembly === assembly);
  }

  /** Counts one more declaration of a child by the assembly, creating the child if need be. */
  declareChild(name: string, assembly: AssemblySymbol): NamespaceSymbol {
    let child = this.children.get(name);
    if (child === undefined) {
      this.children.set(name, (child = new NamespaceSymbol(name, this, this.nameHomes)));
      this.nameHomes.add(name, this);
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

  private readMetadata(): void {
    for (const assembly of this.unreadAssemblies) {
      for (const type of assembly.metadata.typesIn(this.fullName)) {
        this.addType(new MetadataTypeSymbol(type, assembly, this, undefined));
      }
    }
    this.unreadAssemblies = [];
  }
}
