// The ways of writing a bound type: in documentation IDs, in keys that compare signatures, and in messages.
import type { TypeSymbol } from '../../symbols/index.js';
import { Tag, type BoundType, type Meaning, type NamedType, type UnboundType } from './meanings.js';
import { tupleElementsOf } from './tuples.js';
import { underlyingOfNullable } from './types.js';

const enum Style {
  /** `System.Collections.Generic.List{`0}` */
  DocumentationId,
  /** Like an ID, but types of one name from two projects differ, and `dynamic` is `object`. */
  Identity,
  /** `System.Collections.Generic.List<T>`, as the name of an explicit implementation has it. */
  ExplicitName,
  /** `System.Collections.Generic.List<int>` */
  Message,
}

export function idOfType(type: BoundType): string {
  const isNonGeneric = type.tag === Tag.Named && type.typeArguments.length === 0;
  return isNonGeneric ? type.symbol.fullName : write(type, Style.DocumentationId);
}

export const identityOf = (type: BoundType): string => write(type, Style.Identity);
export const explicitNameOf = (type: BoundType): string => write(type, Style.ExplicitName);

export function displaySymbol(symbol: TypeSymbol): string {
  const name = symbol.arity === 0 ? symbol.name : `${symbol.name}<${symbol.typeParameterNames.join(', ')}>`;
  const outer = symbol.container === undefined ? symbol.namespace.fullName : displaySymbol(symbol.container);
  return outer === '' ? name : `${outer}.${name}`;
}

export function display(meaning: Meaning): string {
  switch (meaning.tag) {
    case Tag.Namespace:
      return meaning.symbol.fullName || 'global::';
    case Tag.Alias:
      return meaning.name.text;
    case Tag.Member:
      return `${displaySymbol(meaning.symbol.container)}.${meaning.symbol.name}`;
    default:
      return write(meaning, Style.Message);
  }
}

function write(type: BoundType, style: Style): string {
  const isForCompiler = style === Style.DocumentationId || style === Style.Identity;
  switch (type.tag) {
    case Tag.Named:
      return writeNamed(type, style);
    case Tag.TypeParameter:
      return isForCompiler ? `${type.isOfMethod ? '``' : '`'}${type.ordinal}` : type.name;
    case Tag.Array: {
      const bounds =
        type.rank === 1
          ? ''
          : Array<string>(type.rank)
              .fill(isForCompiler ? '0:' : '')
              .join(',');
      return `${write(type.element, style)}[${bounds}]`;
    }
    case Tag.Pointer:
      return `${write(type.element, style)}*`;
    case Tag.Anonymous:
      return `new { ${type.elements.map((element, index) => `${write(element, style)} ${type.names[index]}`).join(', ')} }`;
    case Tag.FunctionPointer:
      return style === Style.DocumentationId ? '' : `delegate*${writeArguments(type.elements, style)}`;
    case Tag.Dynamic:
      return isForCompiler ? 'System.Object' : 'dynamic';
    case Tag.Unbound:
      return style === Style.DocumentationId ? idOfUnbound(type) : type.text;
  }
}

function idOfUnbound({ text, construction }: UnboundType): string {
  const name = (construction?.name ?? text).replace(/[<>?]/g, (mark) => ({ '<': '{', '>': '}' })[mark] ?? '');
  return construction === undefined ? name : name + writeArguments(construction.typeArguments, Style.DocumentationId);
}

function writeNamed(type: NamedType, style: Style): string {
  const { symbol, typeArguments, elementNames } = type;
  const underlying = style === Style.Message || style === Style.ExplicitName ? underlyingOfNullable(type) : undefined;
  if (underlying !== undefined) return `${write(underlying, style)}?`;
  const elements = style === Style.Message ? tupleElementsOf(type) : undefined;
  if (elements !== undefined && elements.length > 1)
    return `(${elements.map((element, index) => `${write(element, style)} ${elementNames?.[index] ?? ''}`.trim()).join(', ')})`;
  if (style === Style.Message && symbol.keyword !== undefined) return symbol.keyword;
  if (style === Style.Message && typeArguments.length < symbol.outerArity + symbol.arity) return displaySymbol(symbol);
  if (style === Style.ExplicitName && /^T:System\.U?IntPtr$/.test(symbol.id))
    return symbol.name === 'IntPtr' ? 'nint' : 'nuint';
  const text = typeArguments.length === 0 ? symbol.fullName : writeConstructed(symbol, typeArguments, style);
  if (style !== Style.Identity || !symbol.assembly.isSource) return text;
  return `${text}@${symbol.assembly.name}${symbol.localTo?.path ?? ''}`;
}

function writeConstructed(symbol: TypeSymbol, typeArguments: readonly BoundType[], style: Style): string {
  const { container, name, arity, outerArity } = symbol;
  const outer = container === undefined ? symbol.namespace.fullName : writeConstructed(container, typeArguments, style);
  const ownArguments =
    typeArguments.length === arity && outerArity === 0
      ? typeArguments
      : typeArguments.slice(outerArity, outerArity + arity);
  const own = arity === 0 ? '' : writeArguments(ownArguments, style);
  return outer === '' ? name + own : `${outer}.${name}${own}`;
}

function writeArguments(types: readonly BoundType[], style: Style): string {
  const separator = style === Style.Message ? ', ' : ',';
  let list = '';
  for (let index = 0; index < types.length; index++)
    list += (index === 0 ? '' : separator) + write(types[index], style);
  return style === Style.DocumentationId || style === Style.Identity ? `{${list}}` : `<${list}>`;
}
