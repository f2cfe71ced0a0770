// The declarations of a file, each joined to the symbol that it contributes to. Their usings and members are
// unpacked on first use. Most are needed only while their own file is bound, and are released after that.
import { DeclarationKind, type NamespaceBody, type TypeDeclaration, type UsingDirective } from '../summary/outline.js';
import { isConstant, sourceMember, type SourceMember } from './member.js';
import type { NamespaceSymbol } from './namespace.js';
import type { SourceFile } from './source-file.js';
import type { SourceType } from './source-type.js';

/** A compilation unit or a namespace declaration. */
export class NamespacePart {
  readonly declaresAliases: boolean;
  private knownUsings: readonly UsingDirective[] | undefined = undefined;

  constructor(
    readonly file: SourceFile,
    readonly declaration: NamespaceBody,
    readonly symbol: NamespaceSymbol,
    readonly parent: NamespacePart | undefined,
  ) {
    this.declaresAliases = declaration.externAliases.length > 0 || declaration.hasUsingAliases;
  }

  get usings(): readonly UsingDirective[] {
    return (this.knownUsings ??= this.declaration.readUsings());
  }

  /** Aliases and global usings stay, since caches are keyed by their identity. Returns whether it released them. */
  release(): boolean {
    if (this.declaresAliases || this.declaration.hasGlobalUsings) return false;
    this.knownUsings = undefined;
    return true;
  }
}

/** One declaration of a type. */
export class TypePart {
  readonly file: SourceFile;
  readonly isExtension: boolean;
  readonly hasPrimaryConstructor: boolean;
  readonly extensionBlocks: TypePart[] = [];
  private writtenMembers: readonly SourceMember[] | undefined = undefined;

  constructor(
    readonly declaration: TypeDeclaration,
    readonly symbol: SourceType,
    readonly body: NamespacePart,
    readonly parent: TypePart | undefined,
  ) {
    this.file = body.file;
    this.isExtension = declaration.kind === DeclarationKind.Extension;
    this.hasPrimaryConstructor =
      declaration.parameters !== undefined && !this.isExtension && symbol.kind !== 'delegate';
  }

  /** In source order. */
  get members(): readonly SourceMember[] {
    return (this.writtenMembers ??= this.declaration
      .readMembers()
      .map((member, index) => sourceMember(member, this, index)));
  }

  get hasUnpackedMembers(): boolean {
    return this.writtenMembers !== undefined;
  }

  compareTo(other: TypePart): number {
    const here = this.declaration.name;
    const there = other.declaration.name;
    return this.file.order - other.file.order || here.line - there.line || here.column - there.column;
  }

  /**
   * Constants, and members that other declarations add to, stay, since caches are keyed by their identity.
   * So do those that other files are likely to name. Returns whether it released them.
   */
  release(): boolean {
    const { symbol } = this;
    const isShared = symbol.parts.length > 1 || this.isExtension || symbol.isStatic || symbol.kind === 'enum';
    if (isShared || this.members.some(isConstant)) return false;
    this.writtenMembers = undefined;
    symbol.forgetMembers();
    return true;
  }
}
