// A type of a compiled assembly. Its nested types and members are wrapped on first use.
import type { MetadataType } from '../metadata/model.js';
import type { MetadataAssemblySymbol } from './assembly.js';
import { metadataMember, type MemberSymbol } from './member.js';
import { NameTable } from './name-table.js';
import type { NamespaceSymbol } from './namespace.js';
import { TypeSymbol } from './type.js';

const NONE: readonly never[] = [];
/** Nearly every name passes through common bases such as `object`, for which a set of their names soon pays. */
const MOST_MISSES = 32;
/** For the keys under which source types file the members that have no simple name. */
const METADATA_NAMES: ReadonlyMap<string, readonly string[]> = new Map([
  ['.this', ['this[]']],
  ['.conversion', ['op_Implicit', 'op_Explicit', 'op_CheckedExplicit']],
]);

export class MetadataTypeSymbol extends TypeSymbol {
  declare readonly assembly: MetadataAssemblySymbol;
  private nested: NameTable<TypeSymbol> | undefined = undefined;
  private members: Map<string, readonly MemberSymbol[]> | undefined = undefined;
  private ownNames: ReadonlySet<string> | undefined = undefined;
  private misses = 0;

  constructor(
    readonly metadata: MetadataType,
    assembly: MetadataAssemblySymbol,
    namespace: NamespaceSymbol,
    container: TypeSymbol | undefined,
  ) {
    super(metadata.name, metadata.arity, metadata.kind, assembly, namespace, container, undefined);
    this.accessibility = metadata.accessibility;
    this.isStatic = metadata.isAbstract && metadata.isSealed;
    this.isEmbedded = this.accessibility !== 'public' && metadata.isEmbedded;
  }

  get isAbstract(): boolean {
    return this.metadata.isAbstract && !this.metadata.isSealed;
  }

  get isSealed(): boolean {
    return this.metadata.isSealed && !this.metadata.isAbstract;
  }

  get hasNestedTypes(): boolean {
    return this.metadata.nestedTypes.length > 0;
  }

  get typeParameterNames(): readonly string[] {
    return this.metadata.typeParameterNames;
  }

  nestedTypesNamed(name: string): readonly TypeSymbol[] {
    return this.hasNestedTypes ? this.nestedTypes().named(name) : NONE;
  }

  membersNamed(name: string): readonly MemberSymbol[] {
    if (this.ownNames?.has(name) === false) return NONE;
    let members = this.members?.get(name);
    if (members !== undefined) return members;
    const found =
      METADATA_NAMES.get(name)?.flatMap((each) => this.metadata.membersNamed(each)) ?? this.metadata.membersNamed(name);
    members = found.map((member) => metadataMember(member, this));
    if (members.length > 0) (this.members ??= new Map()).set(name, members);
    else if (++this.misses === MOST_MISSES)
      this.ownNames = new Set([...this.metadata.memberNames, ...METADATA_NAMES.keys()]);
    return members;
  }

  memberNames(): Iterable<string> {
    return [...this.metadata.memberNames, ...this.nestedTypes().names()];
  }

  private nestedTypes(): NameTable<TypeSymbol> {
    if (this.nested !== undefined) return this.nested;
    this.nested = new NameTable();
    for (const type of this.metadata.nestedTypes) {
      this.nested.add(type.name, new MetadataTypeSymbol(type, this.assembly, this.namespace, this));
    }
    return this.nested;
  }
}
