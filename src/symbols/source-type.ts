// A type declared in source. Declarations of one name, arity and kind merge into one symbol
// even without `partial`, as they do in the compiler; binding then reports them.
import { DeclarationKind, Modifier, type TypeDeclaration } from '../summary/outline.js';
import { attributeNamesOf, hasAttributeNamed } from './attribute-names.js';
import type { MemberSymbol } from './member.js';
import { gatherMembers } from './member-table.js';
import { NameTable } from './name-table.js';
import type { NamespaceSymbol } from './namespace.js';
import type { TypePart } from './parts.js';
import type { SourceAssembly } from './source-assembly.js';
import type { SourceFile } from './source-file.js';
import type { WrittenKind } from './referenced-symbol.js';
import { accessibilityOf, TypeSymbol } from './type.js';

const KINDS: Readonly<Record<DeclarationKind, WrittenKind>> = {
  [DeclarationKind.Class]: 'class',
  [DeclarationKind.Struct]: 'struct',
  [DeclarationKind.Interface]: 'interface',
  [DeclarationKind.Enum]: 'enum',
  [DeclarationKind.Delegate]: 'delegate',
  [DeclarationKind.RecordClass]: 'record',
  [DeclarationKind.RecordStruct]: 'record struct',
  [DeclarationKind.Extension]: 'class',
};

const NO_TYPES: readonly SourceType[] = [];

export class SourceType extends TypeSymbol {
  declare readonly assembly: SourceAssembly;
  declare readonly container: SourceType | undefined;
  readonly declarationKind: DeclarationKind;
  /** Of all parts together. */
  modifiers = Modifier.None;
  private unsortedParts: TypePart[] = [];
  private nested: NameTable<SourceType> | undefined = undefined;
  private members: NameTable<MemberSymbol> | undefined = undefined;
  private mergedAttributeNames: ReadonlySet<string> | undefined = undefined;
  private hasAccessorNames: boolean | undefined = undefined;
  /** The assembly's file order at which the parts were last sorted. */
  private sortedAt = -1;

  constructor(
    declaration: TypeDeclaration,
    file: SourceFile,
    namespace: NamespaceSymbol,
    container: SourceType | undefined,
  ) {
    const localTo = file.isLocal(declaration) ? file : undefined;
    const { name, typeParameters, kind } = declaration;
    super(name.text, typeParameters.length, KINDS[kind], file.assembly, namespace, container, localTo);
    this.declarationKind = kind;
  }

  /** In the compiler's order: by file, then by position. */
  get parts(): readonly TypePart[] {
    if (this.unsortedParts.length > 1 && this.sortedAt !== this.assembly.orderVersion) {
      this.unsortedParts.sort((a, b) => a.compareTo(b));
      this.sortedAt = this.assembly.orderVersion;
      this.members = undefined;
    }
    return this.unsortedParts;
  }

  /** The part that has the primary constructor's parameter list. */
  get primaryPart(): TypePart | undefined {
    const { parts } = this;
    if (parts.length === 1) return parts[0].hasPrimaryConstructor ? parts[0] : undefined;
    return this.membersNamed('.ctor').find(({ declaration }) => declaration === undefined)?.part;
  }

  /** The attributes written on it or its members, by simple name without the suffix. Generators look for them. */
  get attributeNames(): ReadonlySet<string> {
    return (this.mergedAttributeNames ??= new Set(this.unsortedParts.flatMap((part) => attributeNamesOf(part))));
  }

  /** Whether its own name, or one that it declares, begins like that of an accessor. */
  get usesAccessorNames(): boolean {
    return (this.hasAccessorNames ??=
      isAccessorName(this.name) ||
      (this.arity > 0 && this.typeParameterNames.some(isAccessorName)) ||
      (this.nested !== undefined && [...this.nested.names()].some(isAccessorName)) ||
      this.parts.some(declaresAccessorName));
  }

  get isPartial(): boolean {
    return (this.modifiers & Modifier.Partial) !== 0;
  }

  get isAbstract(): boolean {
    return this.kind === 'interface' || (this.modifiers & Modifier.Abstract) !== 0;
  }

  get isSealed(): boolean {
    return (this.modifiers & Modifier.Sealed) !== 0 || (this.kind !== 'class' && this.kind !== 'interface');
  }

  get hasNestedTypes(): boolean {
    return this.nested !== undefined;
  }

  get typeParameterNames(): readonly string[] {
    return this.parts[0].declaration.typeParameters.map((parameter) => parameter.name.text);
  }

  nestedTypesNamed(name: string): readonly SourceType[] {
    return this.nested?.named(name) ?? NO_TYPES;
  }

  membersNamed(name: string): readonly MemberSymbol[] {
    return this.memberTable().named(name);
  }

  memberNames(): Iterable<string> {
    return [...this.memberTable().names(), ...(this.nested?.names() ?? [])];
  }

  /** Whether a declaration of the same name, in the same container and visible to the same files, is another part of this type. */
  mergesWith(declaration: TypeDeclaration, file: SourceFile): boolean {
    return (
      this.assembly === file.assembly &&
      this.declarationKind === declaration.kind &&
      this.arity === declaration.typeParameters.length
    );
  }

  addPart(part: TypePart): void {
    this.unsortedParts.push(part);
    this.setModifiers(this.modifiers | part.declaration.modifiers);
    this.mayBeEmbedded ||= this.name === 'EmbeddedAttribute' || hasAttributeNamed(part.declaration, 'Embedded');
    this.forgetMergedParts();
  }

  /** Returns whether that was the last part. */
  removePart(part: TypePart): boolean {
    this.unsortedParts = this.unsortedParts.filter((other) => other !== part);
    this.setModifiers(this.unsortedParts.reduce((all, { declaration }) => all | declaration.modifiers, Modifier.None));
    this.forgetMergedParts();
    return this.unsortedParts.length === 0;
  }

  addType(type: SourceType): void {
    (this.nested ??= new NameTable()).add(type.name, type);
    this.hasAccessorNames = undefined;
  }

  removeType(type: SourceType): void {
    this.nested?.remove(type.name, type);
  }

  forgetMembers(): void {
    this.members = undefined;
  }

  private setModifiers(modifiers: Modifier): void {
    const { container } = this;
    const byDefault = container === undefined ? 'internal' : container.kind === 'interface' ? 'public' : 'private';
    this.modifiers = modifiers;
    this.accessibility = accessibilityOf(modifiers) ?? byDefault;
    this.isStatic = this.kind === 'class' && (modifiers & Modifier.Static) !== 0;
  }

  private memberTable(): NameTable<MemberSymbol> {
    const { parts } = this;
    return (this.members ??= gatherMembers(parts));
  }

  private forgetMergedParts(): void {
    this.members = undefined;
    this.mergedAttributeNames = undefined;
    this.hasAccessorNames = undefined;
    this.sortedAt = -1;
  }
}

function declaresAccessorName({ declaration, members }: TypePart): boolean {
  for (let index = 0; index < members.length; index++)
    if (isAccessorName(members[index].declaration.name.text)) return true;
  return declaration.parameters?.some(({ name }) => isAccessorName(name.text)) === true;
}

function isAccessorName(name: string): boolean {
  return (name[3] === '_' || name[6] === '_') && /^(get|set|add|remove)_/.test(name);
}
