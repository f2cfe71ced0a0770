// One file within one assembly: its declarations, each joined to the symbol that it contributes to.
import type { Position } from '../summary/names.js';
import { DeclarationKind, Modifier, type NamespaceBody, type TypeDeclaration } from '../summary/outline.js';
import type { Summary } from '../summary/summary.js';
import { sourceMember, type SourceMember } from './member.js';
import type { NamespaceSymbol } from './namespace.js';
import type { SourceAssembly } from './source-assembly.js';
import { SourceType } from './source-type.js';
import type { SymbolTable } from './symbol-table.js';

/** A compilation unit or a namespace declaration. */
export interface NamespacePart {
  readonly file: SourceFile;
  readonly declaration: NamespaceBody;
  readonly symbol: NamespaceSymbol;
  readonly parent: NamespacePart | undefined;
  readonly declaresAliases: boolean;
}

/** One declaration of a type. */
export class TypePart {
  readonly extensionBlocks: TypePart[] = [];
  private writtenMembers: readonly SourceMember[] | undefined = undefined;

  constructor(
    readonly declaration: TypeDeclaration,
    readonly symbol: SourceType,
    readonly body: NamespacePart,
    readonly parent: TypePart | undefined,
  ) {}

  get file(): SourceFile {
    return this.body.file;
  }

  /** One for each of the declaration's members, in the same order. */
  get members(): readonly SourceMember[] {
    return (this.writtenMembers ??= this.declaration.members.map((member, index) => sourceMember(member, this, index)));
  }

  get isExtension(): boolean {
    return this.declaration.kind === DeclarationKind.Extension;
  }

  get hasPrimaryConstructor(): boolean {
    return this.declaration.parameters !== undefined && !this.isExtension && this.symbol.kind !== 'delegate';
  }

  compareTo(other: TypePart): number {
    const [here, there] = [this.declaration.name, other.declaration.name];
    return this.file.order - other.file.order || here.line - there.line || here.column - there.column;
  }
}

export class SourceFile {
  /** Parallel to the outline's lists. */
  readonly bodies: NamespacePart[] = [];
  readonly types: TypePart[] = [];
  /** The part of class `Program` that top-level statements imply. */
  readonly program: TypePart | undefined;
  /** Each namespace once for each time that the file names it in a declaration, outer ones first. */
  readonly declaredNamespaces: NamespaceSymbol[] = [];

  private readonly localTypes: readonly TypeDeclaration[];

  /** Enters the file's declarations into the table. */
  constructor(
    readonly path: string,
    readonly summary: Summary,
    readonly assembly: SourceAssembly,
    /** Its place among the assembly's files. */
    public order: number,
    private readonly table: SymbolTable,
  ) {
    const { namespaces, types, topLevelStatements } = summary.outline;
    this.localTypes = types.filter(({ modifiers, parent }) => modifiers & Modifier.File && parent < 0);
    for (const body of namespaces) this.bodies.push(this.declareNamespace(body));
    for (const type of types) this.types.push(this.declareType(type));
    this.program = topLevelStatements && this.declareType(programDeclaration(topLevelStatements));
  }

  get hasLocalTypes(): boolean {
    return this.localTypes.length > 0;
  }

  /** Only one of a type's parts need say `file`. */
  isLocal({ name, kind, namespace, parent, typeParameters }: TypeDeclaration): boolean {
    return (
      this.hasLocalTypes &&
      this.localTypes.some(
        (local) =>
          local.name.text === name.text &&
          local.kind === kind &&
          local.parent === parent &&
          local.typeParameters.length === typeParameters.length &&
          this.bodies[local.namespace].symbol === this.bodies[namespace].symbol,
      )
    );
  }

  /** Takes the file's declarations out of the table again. */
  withdraw(): void {
    for (const part of this.program === undefined ? this.types : [...this.types, this.program]) {
      const { symbol } = part;
      if (!symbol.removePart(part) || part.isExtension) continue;
      (symbol.container ?? symbol.namespace).removeType(symbol);
      this.table.sourceTypes.remove(symbol);
    }
    for (const namespace of this.declaredNamespaces) namespace.release(this.assembly);
  }

  private declareNamespace(declaration: NamespaceBody): NamespacePart {
    const parent = declaration.parent < 0 ? undefined : this.bodies[declaration.parent];
    let symbol = parent?.symbol ?? this.table.globalNamespace;
    for (const { text } of declaration.name) {
      symbol = symbol.declareChild(text, this.assembly);
      this.declaredNamespaces.push(symbol);
    }
    const declaresAliases =
      declaration.externAliases.length > 0 || declaration.usings.some(({ alias }) => alias !== undefined);
    return { file: this, declaration, symbol, parent, declaresAliases };
  }

  private declareType(declaration: TypeDeclaration): TypePart {
    const body = this.bodies[declaration.namespace];
    const parent = declaration.parent < 0 ? undefined : this.types[declaration.parent];
    const symbol = this.symbolFor(declaration, body.symbol, parent?.symbol);
    const part = new TypePart(declaration, symbol, body, parent);
    symbol.addPart(part);
    if (part.isExtension) parent?.extensionBlocks.push(part);
    return part;
  }

  private symbolFor(declaration: TypeDeclaration, namespace: NamespaceSymbol, container?: SourceType): SourceType {
    if (declaration.kind === DeclarationKind.Extension) return new SourceType(declaration, this, namespace, container);
    const name = declaration.name.text;
    for (const type of container?.nestedTypesNamed(name) ?? namespace.knownTypesNamed(name)) {
      if (type instanceof SourceType && type.mergesWith(declaration, this)) return type;
    }
    const type = new SourceType(declaration, this, namespace, container);
    (container ?? namespace).addType(type);
    this.table.sourceTypes.add(type);
    return type;
  }
}

function programDeclaration({ line, column }: Position): TypeDeclaration {
  return {
    kind: DeclarationKind.Class,
    name: { text: 'Program', line, column },
    namespace: 0,
    parent: -1,
    modifiers: Modifier.Partial,
    attributes: [],
    typeParameters: [],
    constraints: [],
    bases: [],
    parameters: undefined,
    returnType: undefined,
    members: [],
  };
}
