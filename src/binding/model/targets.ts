// The plain objects by which results point at symbols: one for each symbol.
import { DeclarationKind } from '../../summary/outline.js';
import { SourceType, type NamespaceSymbol, type TypeSymbol } from '../../symbols/index.js';
import type { ReferenceTarget, SymbolKind } from '../results.js';
import { Tag, type Meaning, type TypeParameterType } from './meanings.js';

export class Targets {
  private readonly known = new Map<TypeSymbol | NamespaceSymbol | string, ReferenceTarget>();

  /** Undefined for what has no documentation ID of its own, such as an array or the global namespace. */
  of(meaning: Meaning): ReferenceTarget | undefined {
    switch (meaning.tag) {
      case Tag.Named:
        return this.ofType(meaning.symbol);
      case Tag.Namespace: {
        const { symbol } = meaning;
        if (symbol.parent === undefined) return undefined;
        return this.known.get(symbol) ?? this.add(symbol, `N:${symbol.fullName}`, symbol.name, 'namespace');
      }
      case Tag.TypeParameter: {
        const id = idOfTypeParameter(meaning);
        return this.known.get(id) ?? this.add(id, id, meaning.name, 'type parameter');
      }
      default:
        return undefined;
    }
  }

  ofType(symbol: TypeSymbol): ReferenceTarget {
    return this.known.get(symbol) ?? this.add(symbol, symbol.id, symbol.name, kindOf(symbol), symbol.assembly.name);
  }

  private add(
    key: TypeSymbol | NamespaceSymbol | string,
    id: string,
    name: string,
    kind: SymbolKind,
    assemblyName?: string,
  ): ReferenceTarget {
    const target = { id, name, kind, assemblyName };
    this.known.set(key, target);
    return target;
  }
}

export function idOfTypeParameter({ name, isOfMethod }: TypeParameterType): string {
  return (isOfMethod ? '``' : '`') + name;
}

export function kindOf(symbol: TypeSymbol): SymbolKind {
  if (!(symbol instanceof SourceType)) return symbol.kind;
  if (symbol.declarationKind === DeclarationKind.RecordClass) return 'record';
  return symbol.declarationKind === DeclarationKind.RecordStruct ? 'record struct' : symbol.kind;
}
