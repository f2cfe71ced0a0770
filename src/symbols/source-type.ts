// A type declared in source. Declarations of one name, arity and kind merge into one symbol
// even without `partial`, as they do in the compiler; binding then reports them.
import type { Accessibility, TypeKind } from '../metadata/model.js';
import { DeclarationKind, Modifier, type TypeDeclaration } from '../summary/outline.js';
import { attributeNamesOf } from './attribute-names.js';
import type { MemberSymbol } from './member.js';
import { gatherMembers } from './member-table.js';
import { NameTable } from './name-table.js';
import type { NamespaceSymbol } from './namespace.js';
import type { TypePart } from './parts.js';
import type { SourceAssembly } from './source-assembly.js';
import type { SourceFile } from './source-file.js';
import type { Target } from './target.js';
import { accessibilityOf, TypeSymbol } from './type.js';

const KINDS: Readonly<Record<DeclarationKind, TypeKind>> = {
  [DeclarationKind.Class]: 'class',
  [DeclarationKind.Struct]: 'struct',
  [DeclarationKind.Interface]: 'interface',
  [DeclarationKind.Enum]: 'enum',
  [DeclarationKind.Delegate]: 'delegate',
  [DeclarationKind.RecordClass]: 'class',
  [DeclarationKind.RecordStruct]: 'struct',
  [DeclarationKind.Extension]: 'class',
};

const isAccessorName = (name: string): boolean => /^(get|set|add|remove)_/.test(name);
const NO_TYPES: readonly SourceType[] = [];

export class SourceType extends TypeSymbol {
  declare readonly assembly: SourceAssembly;
  declare readonly container: SourceType | undefined;
  readonly declarationKind: DeclarationKind;
  private unsortedParts: TypePart[] = [];
  private nested: NameTable<SourceType> | undefined = undefined;
  private members: NameTable<MemberSymbol> | undefined = undefined;
  private mergedModifiers: Modifier | undefined = undefined;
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
    super(declaration.name.text, declaration.typeParameters.length, file.assembly, namespace, container, localTo);
    this.declarationKind = declaration.kind;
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

  get modifiers(): Modifier {
    return (this.mergedModifiers ??= this.unsortedParts.reduce(
      (all, part) => all | part.declaration.modifiers,
      Modifier.None,
    ));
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
      [this.name, ...this.typeParameterNames, ...(this.nested?.names() ?? [])].some(isAccessorName) ||
      this.parts.some(
        ({ declaration, members }) =>
          members.some((member) => isAccessorName(member.declaration.name.text)) ||
          declaration.parameters?.some(({ name }) => isAccessorName(name.text)),
      ));
  }

  get kind(): TypeKind {
    return KINDS[this.declarationKind];
  }

  protected override get writtenKind(): Target['kind'] {
    if (this.declarationKind === DeclarationKind.RecordClass) return 'record';
    return this.declarationKind === DeclarationKind.RecordStruct ? 'record struct' : this.kind;
  }

  get accessibility(): Accessibility {
    const written = accessibilityOf(this.modifiers);
    if (written !== undefined) return written;
    if (this.container === undefined) return 'internal';
    return this.container.kind === 'interface' ? 'public' : 'private';
  }

  get isPartial(): boolean {
    return (this.modifiers & Modifier.Partial) !== 0;
  }

  get isStatic(): boolean {
    return this.kind === 'class' && (this.modifiers & Modifier.Static) !== 0;
  }

  get isAbstract(): boolean {
    return this.kind === 'interface' || (this.modifiers & Modifier.Abstract) !== 0;
  }

  get isSealed(): boolean {
    return (this.modifiers & Modifier.Sealed) !== 0 || (this.kind !== 'class' && this.kind !== 'interface');
  }

  get isEmbedded(): boolean {
    return false;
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
    this.forgetMergedParts();
  }

  /** Returns whether that was the last part. */
  removePart(part: TypePart): boolean {
    this.unsortedParts = this.unsortedParts.filter((other) => other !== part);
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

  private memberTable(): NameTable<MemberSymbol> {
    const { parts } = this;
    return (this.members ??= gatherMembers(parts));
  }

  private forgetMergedParts(): void {
    this.members = undefined;
    this.mergedModifiers = undefined;
    this.mergedAttributeNames = undefined;
    this.hasAccessorNames = undefined;
    this.sortedAt = -1;
  }
}
