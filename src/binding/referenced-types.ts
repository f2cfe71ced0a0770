// Finds types among one assembly's references by their full names: for keywords, for metadata, and for other projects.
import type { NamedSignature, TypeSignature } from '../metadata/model.js';
import type { TypeKeyword } from '../summary/names.js';
import {
  KEYWORD_TYPE_NAMES,
  MAX_TUPLE_ARITY,
  WELL_KNOWN_TYPES,
  type AssemblySymbol,
  type Gap,
  type SourceAssembly,
  type SymbolTable,
  type TypeSymbol,
} from '../symbols/index.js';
import {
  arrayType,
  functionPointerType,
  methodPlaceholder,
  namedType,
  pointerType,
  typeParameter,
} from './model/interning.js';
import { DYNAMIC, NO_TYPES, Tag, unbound, type BoundType, type ElementNames } from './model/meanings.js';
import { idOfType } from './model/type-text.js';
import { mapComponents } from './model/types.js';

export class ReferencedTypes {
  private readonly keywordTypes = new Map<TypeKeyword, BoundType>();
  private readonly frameworkTypes = new Map<string, TypeSymbol | undefined>();
  private readonly signatureTypes = new Map<NamedSignature, BoundType>();
  private readonly retargeted = new Map<BoundType, BoundType>();

  constructor(
    readonly assembly: SourceAssembly,
    private readonly table: SymbolTable,
  ) {}

  keywordType(keyword: TypeKeyword): BoundType {
    let type = this.keywordTypes.get(keyword);
    if (type === undefined) this.keywordTypes.set(keyword, (type = this.systemType(KEYWORD_TYPE_NAMES[keyword])));
    return type;
  }

  /** A type of namespace System that the language itself relies on. */
  systemType(name: string, typeArguments = NO_TYPES): BoundType {
    const suffix = typeArguments.length === 0 ? '' : `\`${typeArguments.length}`;
    return this.frameworkType(`System.${name}${suffix}`, typeArguments);
  }

  wellKnownType(name: keyof typeof WELL_KNOWN_TYPES, typeArgument?: BoundType): BoundType {
    return this.frameworkType(WELL_KNOWN_TYPES[name], typeArgument === undefined ? NO_TYPES : [typeArgument]);
  }

  nullableType(element: BoundType): BoundType {
    return this.wellKnownType('Nullable<T>', element);
  }

  tupleType(elements: readonly BoundType[], names?: ElementNames): BoundType {
    const first = elements.slice(0, MAX_TUPLE_ARITY - 1);
    const rest = elements.slice(MAX_TUPLE_ARITY - 1);
    const type = this.systemType('ValueTuple', rest.length === 0 ? first : [...first, this.tupleType(rest)]);
    const hasNames = type.tag === Tag.Named && names?.some((name) => name !== undefined);
    return hasNames ? namedType(type.symbol, type.typeArguments, names) : type;
  }

  typeOfSignature(signature: TypeSignature): BoundType {
    switch (signature.kind) {
      case 'named': {
        let type = this.signatureTypes.get(signature);
        if (type === undefined) this.signatureTypes.set(signature, (type = this.typeOfNamedSignature(signature)));
        return type;
      }
      case 'array':
        return arrayType(this.typeOfSignature(signature.element), signature.rank);
      case 'typeParameter':
        return typeParameter(undefined, `T${signature.index + 1}`, signature.index, false);
      case 'methodTypeParameter':
        return methodPlaceholder(signature.index);
      case 'pointer':
        return pointerType(this.typeOfSignature(signature.element));
      case 'functionPointer': {
        const elements = [...signature.parameters.map(({ type }) => type), signature.returns];
        return functionPointerType(elements.map((element) => this.typeOfSignature(element)));
      }
      case 'dynamic':
        return DYNAMIC;
      default:
        return unbound('?');
    }
  }

  /** A type from another project's declarations, which may be for another framework, as this assembly sees it. */
  retarget(type: BoundType): BoundType {
    if (type.tag === Tag.Named && type.typeArguments.length === 0 && type.symbol.assembly === this.assembly)
      return type;
    let result = this.retargeted.get(type);
    if (result === undefined) {
      result = mapComponents(type, (component) => this.retarget(component));
      if (result.tag === Tag.Named)
        result = namedType(
          this.counterpartOf(result.symbol) ?? result.symbol,
          result.typeArguments,
          result.elementNames,
        );
      this.retargeted.set(type, result);
    }
    return result;
  }

  references(assembly: AssemblySymbol): boolean {
    const { globalAssemblies, externAliases } = this.assembly;
    return globalAssemblies.has(assembly) || [...externAliases.values()].some((assemblies) => assemblies.has(assembly));
  }

  private counterpartOf(symbol: TypeSymbol): TypeSymbol | undefined {
    const { name, arity, container, assembly } = symbol;
    if (this.references(assembly)) return symbol;
    if (container === undefined) return this.findType(assembly.name, symbol.namespace.fullName, name, arity);
    return this.counterpartOf(container)
      ?.nestedTypesNamed(name)
      .find((nested) => nested.arity === arity);
  }

  /** A project may declare what its framework lacks, such as System.Index. */
  private frameworkType(fullName: string, typeArguments: readonly BoundType[]): BoundType {
    let symbol = this.frameworkTypes.get(fullName);
    if (symbol === undefined && !this.frameworkTypes.has(fullName)) {
      const dot = fullName.lastIndexOf('.');
      const [name] = fullName.slice(dot + 1).split('`');
      const candidates = this.referencedTypes(fullName.slice(0, dot), name, typeArguments.length);
      symbol =
        candidates.find(({ accessibility, assembly }) => accessibility === 'public' && !assembly.isSource) ??
        candidates.find(({ assembly }) => assembly === this.assembly) ??
        candidates.find(({ accessibility, assembly }) => accessibility === 'public' || assembly.isSource);
      this.frameworkTypes.set(fullName, symbol);
    }
    if (symbol !== undefined) return namedType(symbol, typeArguments);
    const text = fullName.replace(/`\d+$/, () => `<${typeArguments.map(idOfType).join()}>`);
    return unbound(text, missingAssemblyGap('System.Runtime'));
  }

  private typeOfNamedSignature({ assembly, namespace, path, typeArguments, tupleNames }: NamedSignature): BoundType {
    let symbol = this.findType(assembly, namespace, path[0].name, path[0].arity);
    for (const { name, arity } of path.slice(1)) {
      symbol = symbol?.nestedTypesNamed(name).find((nested) => nested.arity === arity);
    }
    const bound = typeArguments.map((argument) => this.typeOfSignature(argument));
    if (symbol !== undefined) return namedType(symbol, bound, tupleNames);
    const text = [namespace, ...path.map(({ name }) => name)].filter((part) => part !== '').join('.');
    const list = bound.length === 0 ? '' : `<${bound.map(idOfType).join()}>`;
    return unbound(text + list, missingAssemblyGap(assembly ?? 'System.Runtime'));
  }

  /** A type that was forwarded, or built against another framework, is found by its name alone. */
  private findType(
    assembly: string | undefined,
    namespace: string,
    name: string,
    arity: number,
  ): TypeSymbol | undefined {
    const candidates = this.referencedTypes(namespace, name, arity);
    return (
      candidates.find((candidate) => candidate.assembly.name === assembly) ??
      candidates.find((candidate) => candidate.accessibility === 'public' && !candidate.assembly.isSource) ??
      candidates[0]
    );
  }

  /** Under any alias, in an order that does not depend on how the solution was loaded. */
  private referencedTypes(namespace: string, name: string, arity: number): TypeSymbol[] {
    const types = this.table.findNamespace(namespace)?.typesNamed(name) ?? [];
    return types
      .filter((type) => type.arity === arity && this.references(type.assembly))
      .sort((a, b) => (a.assembly.name < b.assembly.name ? -1 : 1));
  }
}

function missingAssemblyGap(name: string): Gap {
  return {
    cause: `a type that it needs lies in assembly ${name}, which is not in view`,
    remedy: `reference ${name}`,
    supplies: 'types',
  };
}
