// The solution as one assembly sees it.
import type { NamedSignature, TypeSignature } from '../metadata/model.js';
import type { TypeKeyword } from '../summary/names.js';
import {
  KEYWORD_TYPE_NAMES,
  type AssemblySymbol,
  type Gap,
  type SourceAssembly,
  type SymbolTable,
  type TypeSymbol,
} from '../symbols/index.js';
import type { Constructor } from './attributes/constructors.js';
import type { Usage } from './attributes/usage.js';
import type { Bases } from './lookup/bases.js';
import { gapsOfTypes, gapsOfVersions } from './lookup/gaps.js';
import {
  namedType,
  Tag,
  typeParameter,
  unbound,
  VisibleNamespace,
  type Alias,
  type BoundType,
} from './model/meanings.js';

export class UnitView {
  readonly globalNamespace: VisibleNamespace;
  /** The gaps that could declare types which this assembly would see. */
  readonly typeGaps: readonly Gap[];
  /** For the assemblies of which a build may use another version. */
  readonly versionGaps: ReadonlyMap<AssemblySymbol, Gap>;
  readonly metadataBases = new Map<TypeSymbol, Bases>();
  /** For metadata types. */
  readonly attributeClasses = new Map<TypeSymbol, boolean>();
  readonly usages = new Map<TypeSymbol, Usage>();
  readonly constructors = new Map<TypeSymbol, readonly Constructor[]>();
  /** Whether each other assembly lets this one see its internals. */
  readonly friendships = new Map<AssemblySymbol, boolean>();
  globalAliases: ReadonlyMap<string, Alias> | undefined = undefined;
  private readonly keywordTypes = new Map<TypeKeyword, BoundType>();
  private readonly systemTypes = new Map<string, BoundType>();
  private readonly signatureTypes = new Map<NamedSignature, BoundType>();
  private readonly externRoots = new Map<string, VisibleNamespace>();

  constructor(
    readonly assembly: SourceAssembly,
    private readonly table: SymbolTable,
  ) {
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

  keywordType(keyword: TypeKeyword): BoundType {
    let type = this.keywordTypes.get(keyword);
    if (type === undefined) this.keywordTypes.set(keyword, (type = this.systemType(KEYWORD_TYPE_NAMES[keyword])));
    return type;
  }

  /** A type of namespace System that the language itself relies on. */
  systemType(name: string, arity = 0): BoundType {
    const key = arity === 0 ? name : `${name}\`${arity}`;
    let type = this.systemTypes.get(key);
    if (type === undefined) {
      const candidates = this.referencedTypes('System', name, arity).filter(
        (symbol) => symbol.accessibility === 'public',
      );
      const symbol = candidates.find(({ assembly }) => !assembly.isSource) ?? candidates[0];
      type = symbol === undefined ? unbound(`System.${name}`, missingAssemblyGap('System.Runtime')) : namedType(symbol);
      this.systemTypes.set(key, type);
    }
    return type;
  }

  typeOfSignature(signature: TypeSignature): BoundType {
    switch (signature.kind) {
      case 'named': {
        let type = this.signatureTypes.get(signature);
        if (type === undefined) this.signatureTypes.set(signature, (type = this.typeOfNamedSignature(signature)));
        return type;
      }
      case 'array':
        return { tag: Tag.Array, element: this.typeOfSignature(signature.element), rank: signature.rank };
      case 'typeParameter':
        return typeParameter(`T${signature.index + 1}`, signature.index, false);
      default:
        return unbound('?');
    }
  }

  private typeOfNamedSignature({ assembly, namespace, path, typeArguments }: NamedSignature): BoundType {
    // A type that was forwarded, or built against another framework, is found by its name alone.
    const candidates = this.referencedTypes(namespace, path[0].name, path[0].arity);
    let symbol: TypeSymbol | undefined =
      candidates.find((candidate) => candidate.assembly.name === assembly) ??
      candidates.find((candidate) => candidate.accessibility === 'public' && !candidate.assembly.isSource) ??
      candidates[0];
    for (const { name, arity } of path.slice(1)) {
      symbol = symbol?.nestedTypesNamed(name).find((nested) => nested.arity === arity);
    }
    if (symbol === undefined) {
      const text = [namespace, ...path.map(({ name }) => name)].filter((part) => part !== '').join('.');
      return unbound(text, missingAssemblyGap(assembly ?? 'System.Runtime'));
    }
    return namedType(
      symbol,
      typeArguments.map((argument) => this.typeOfSignature(argument)),
    );
  }

  /** Under any alias, in an order that does not depend on how the solution was loaded. */
  private referencedTypes(namespace: string, name: string, arity: number): TypeSymbol[] {
    const types = this.table.findNamespace(namespace)?.typesNamed(name) ?? [];
    return types
      .filter((type) => type.arity === arity && this.references(type.assembly))
      .sort((a, b) => (a.assembly.name < b.assembly.name ? -1 : 1));
  }

  private references(assembly: AssemblySymbol): boolean {
    const { globalAssemblies, externAliases } = this.assembly;
    return globalAssemblies.has(assembly) || [...externAliases.values()].some((assemblies) => assemblies.has(assembly));
  }
}

function missingAssemblyGap(name: string): Gap {
  return {
    cause: `a base type lies in assembly ${name}, which is not in view`,
    remedy: `reference ${name}`,
    supplies: 'types',
  };
}
