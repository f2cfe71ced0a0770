// One file within one assembly: it adds its declarations to the symbol table, and removes them.
import type { Position } from '../summary/names.js';
import { DeclarationKind, Modifier, type NamespaceBody, type TypeDeclaration } from '../summary/outline.js';
import type { Summary } from '../summary/summary.js';
import { NameTable } from './name-table.js';
import type { NamespaceSymbol } from './namespace.js';
import { NamespacePart, TypePart } from './parts.js';
import type { SourceAssembly } from './source-assembly.js';
import { SourceType } from './source-type.js';
import type { SymbolTable } from './symbol-table.js';

export class SourceFile {
  /** Parallel to the outline's lists. */
  readonly namespaceParts: NamespacePart[] = [];
  readonly types: TypePart[] = [];
  /** The part of class `Program` that top-level statements imply. */
  readonly program: TypePart | undefined;
  /** Each namespace once for each time that the file names it in a declaration, outer ones first. */
  readonly declaredNamespaces: NamespaceSymbol[] = [];
  readonly hasLocalTypes: boolean;

  private localDeclarations: NameTable<TypeDeclaration> | undefined = undefined;
  private localTypes: NameTable<SourceType> | undefined = undefined;

  /** Enters the file's declarations into the table. */
  constructor(
    readonly path: string,
    readonly summary: Summary,
    readonly assembly: SourceAssembly,
    /** Its position among the assembly's files. */
    public order: number,
    private readonly table: SymbolTable,
  ) {
    const { namespaces, types, topLevelStatements } = summary.outline;
    for (const type of types)
      if (type.modifiers & Modifier.File && type.parent < 0)
        (this.localDeclarations ??= new NameTable()).add(type.name.text, type);
    this.hasLocalTypes = this.localDeclarations !== undefined;
    for (const body of namespaces) this.namespaceParts.push(this.declareNamespace(body));
    for (const type of types) this.types.push(this.declareType(type));
    this.program = topLevelStatements && this.declareType(programDeclaration(topLevelStatements));
  }

  localTypesIn(namespace: NamespaceSymbol, name: string): readonly SourceType[] {
    return this.localTypes?.named(name).filter((type) => type.namespace === namespace) ?? [];
  }

  /** Only one of a type's parts need say `file`. */
  isLocal({ name, kind, namespace, parent, typeParameters }: TypeDeclaration): boolean {
    return (
      this.localDeclarations !== undefined &&
      this.localDeclarations
        .named(name.text)
        .some(
          (local) =>
            local.kind === kind &&
            local.parent === parent &&
            local.typeParameters.length === typeParameters.length &&
            this.namespaceParts[local.namespace].symbol === this.namespaceParts[namespace].symbol,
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
    const parent = declaration.parent < 0 ? undefined : this.namespaceParts[declaration.parent];
    let symbol = parent?.symbol ?? this.table.globalNamespace;
    for (const { text } of declaration.name) {
      symbol = symbol.declareChild(text, this.assembly);
      this.declaredNamespaces.push(symbol);
    }
    return new NamespacePart(this, declaration, symbol, parent);
  }

  private declareType(declaration: TypeDeclaration): TypePart {
    const body = this.namespaceParts[declaration.namespace];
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
    const isLocal = this.isLocal(declaration);
    if (declaration.kind !== DeclarationKind.Enum && declaration.kind !== DeclarationKind.Delegate) {
      const sameNamed = isLocal
        ? this.localTypesIn(namespace, name)
        : (container?.nestedTypesNamed(name) ?? namespace.knownTypesNamed(name));
      for (const type of sameNamed) if (type instanceof SourceType && type.mergesWith(declaration, this)) return type;
    }
    const type = new SourceType(declaration, this, namespace, container);
    (container ?? namespace).addType(type);
    if (isLocal) (this.localTypes ??= new NameTable()).add(name, type);
    this.table.sourceTypes.add(type);
    return type;
  }
}

function programDeclaration({ line, column }: Position): TypeDeclaration {
  return {
    kind: DeclarationKind.Class,
    name: { text: 'Program', line, column },
    range: { startLine: line, startColumn: column, endLine: line, endColumn: column },
    namespace: 0,
    parent: -1,
    modifiers: Modifier.Partial,
    attributes: [],
    typeParameters: [],
    constraints: [],
    bases: [],
    parameters: undefined,
    returnType: undefined,
    readMembers: () => [],
  };
}
