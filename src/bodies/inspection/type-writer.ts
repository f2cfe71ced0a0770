// Writes types and constants as a programmer would: without namespaces, and with C#'s own notation.
import type { ConstantValue } from '../../binding/model/expressions.js';
import { Tag, type BoundType, type NamedType, type TypeParameterInfo } from '../../binding/model/meanings.js';
import { tupleElementsOf } from '../../binding/model/tuples.js';
import { keywordOf, underlyingOfNullable } from '../../binding/model/types.js';
import { TypeSyntaxKind, type ExpressionSyntax } from '../../summary/index.js';
import type { TypeSymbol } from '../../symbols/index.js';

export class TypeWriter {
  /** Those that the text so far has left out. */
  readonly namespaces = new Set<string>();

  readonly type = (type: BoundType): string => {
    switch (type.tag) {
      case Tag.Named:
        return this.named(type);
      case Tag.TypeParameter:
        return type.name;
      case Tag.Array: {
        let ranks = '';
        let element: BoundType = type;
        for (; element.tag === Tag.Array; element = element.element) ranks += `[${','.repeat(element.rank - 1)}]`;
        return this.type(element) + ranks;
      }
      case Tag.Pointer:
        return `${this.type(type.element)}*`;
      case Tag.FunctionPointer:
        return `delegate*${this.typeArguments(type.elements)}`;
      case Tag.Anonymous:
        return `new { ${type.elements.map((element, index) => `${this.type(element)} ${type.names[index]}`).join(', ')} }`;
      case Tag.Dynamic:
        return 'dynamic';
      case Tag.Unbound:
        return type.text;
    }
  };

  typeArguments(types: readonly BoundType[]): string {
    return types.length === 0 ? '' : `<${types.map(this.type).join(', ')}>`;
  }

  /** Each clause after a space. `map` puts the type parameters themselves in place. */
  constraints(parameters: readonly TypeParameterInfo[], map: (type: BoundType) => BoundType): string {
    const clauses = parameters.map((parameter) => {
      const constraints = [
        parameter.primaryConstraint,
        ...parameter.constraintTypes.map((type) => this.type(map(type))),
        parameter.hasConstructorConstraint && 'new()',
        parameter.allowsRefStruct && 'allows ref struct',
      ].filter(Boolean);
      return constraints.length === 0 ? '' : ` where ${parameter.name} : ${constraints.join(', ')}`;
    });
    return clauses.join('');
  }

  private named(type: NamedType): string {
    const { symbol, typeArguments, elementNames } = type;
    const underlying = underlyingOfNullable(type);
    if (underlying !== undefined) return `${this.type(underlying)}?`;
    const elements = tupleElementsOf(type) ?? [];
    if (elements.length <= 1) return symbol.keyword ?? this.constructed(symbol, typeArguments);
    return `(${elements.map((element, index) => `${this.type(element)} ${elementNames?.[index] ?? ''}`.trim()).join(', ')})`;
  }

  private constructed(symbol: TypeSymbol, typeArguments: readonly BoundType[]): string {
    const { container, name, arity, outerArity, namespace } = symbol;
    const own = name + this.typeArguments(typeArguments.slice(outerArity, outerArity + arity));
    this.namespaces.add(namespace.fullName);
    return container === undefined ? own : `${this.constructed(container, typeArguments)}.${own}`;
  }
}

export function constantText(value: ConstantValue | undefined, type: BoundType): string {
  if (value === undefined) return 'default';
  if (typeof value === 'string') return JSON.stringify(value).replace(/[\u0085\u2028\u2029]/g, escaped);
  if (typeof value !== 'bigint' || keywordOf(type) !== 'char') return String(value);
  const character = String.fromCharCode(Number(value));
  return `'${/[ -&(-[\]-~]/.test(character) ? character : escaped(character)}'`;
}

function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** The simple forms that default values and constants mostly take; an ellipsis for any other. */
export function expressionText(expression: ExpressionSyntax | undefined, type: BoundType): string {
  switch (expression?.kind) {
    case 'null':
    case 'default':
      return expression.kind;
    case 'boolean':
    case 'string':
      return constantText(expression.value, type);
    case 'character':
      return constantText(BigInt(expression.value.charCodeAt(0) || 0), type);
    case 'number':
      return expression.text;
    case 'name':
      return expression.name.parts.map(({ text }) => text).join('.');
    case 'keywordMember':
      return `${expression.keyword}.${expression.member}`;
    case 'unary':
      return expression.operator + expressionText(expression.operand, type);
    default:
      return '…';
  }
}

/** Bound types do not keep the `?` of a reference type, so it is taken from the declaration. */
export function withAnnotation(text: string, written: { readonly kind: TypeSyntaxKind } | undefined): string {
  return written?.kind === TypeSyntaxKind.Nullable && !text.endsWith('?') ? `${text}?` : text;
}
