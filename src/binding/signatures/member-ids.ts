// The documentation ID of a member (annex D of the standard), as the compiler writes it.
import { MemberKind, RefModifier, type Parameter } from '../../summary/outline.js';
import { shortNameOf, type SourceMember, type TypePart } from '../../symbols/index.js';
import type { Context } from '../context.js';
import type { BoundType } from '../model/meanings.js';
import { explicitNameOf, idOfType } from '../model/type-text.js';
import { headerTypesOf, type DeclaredTypes } from './declared-types.js';

export const MEMBER_PREFIXES = { field: 'F', property: 'P', event: 'E', method: 'M', constructor: 'M' };
const ESCAPES: Readonly<Record<string, string>> = { '.': '#', '<': '{', '>': '}' };

/** `owner` is the type's full name. */
export function idOfMember(context: Context, owner: string, member: SourceMember, signature: DeclaredTypes): string {
  const { declaration, arity } = member;
  const { explicitInterface, type } = signature;
  const name = member.kind === 'constructor' ? (member.isStatic ? '#cctor' : '#ctor') : metadataNameOf(context, member);
  let id = `${MEMBER_PREFIXES[member.kind]}:${owner}.`;
  id += explicitInterface === undefined ? name : qualifierOf(explicitInterface) + name;
  if (arity > 0) id += `\`\`${arity}`;
  if (signature.parameters.length > 0) id += idOfParameters(declaration.parameters, signature.parameters);
  const isConversion = declaration.kind === MemberKind.Conversion && explicitInterface === undefined;
  return isConversion && type !== undefined ? `${id}~${idOfType(type)}` : id;
}

/** How the IDs of a part's members name it. An extension block has no name, and goes by its receiver. */
export function ownerNameOf(context: Context, part: TypePart): string {
  const { symbol, declaration } = part;
  if (!part.isExtension) return symbol.fullName;
  const block = symbol.arity === 0 ? 'extension' : `extension\`${symbol.arity}`;
  const receiver = idOfParameters(declaration.parameters ?? [], headerTypesOf(context, part));
  return `${(symbol.container ?? symbol).fullName}.${block}${receiver}`;
}

function qualifierOf(explicitInterface: BoundType): string {
  return `${explicitNameOf(explicitInterface)}.`.replace(/[.<>]/g, (mark) => ESCAPES[mark]);
}

function idOfParameters(parameters: readonly Parameter[], types: readonly BoundType[]): string {
  let list = '';
  for (let index = 0; index < types.length; index++) {
    list +=
      (index === 0 ? '(' : ',') + idOfType(types[index]) + (parameters[index].refKind === RefModifier.None ? '' : '@');
  }
  return list === '' ? '' : `${list})`;
}

/** The name that a member takes up in its type's declaration space. */
export function metadataNameOf(context: Context, member: SourceMember): string {
  const { kind, name } = member.declaration;
  if (kind === MemberKind.Indexer) return indexerNameOf(context, member);
  return kind === MemberKind.Finalizer ? 'Finalize' : name.text;
}

function indexerNameOf({ session }: Context, { declaration, part }: SourceMember): string {
  const attribute = declaration.attributes
    .flatMap(({ attributes }) => attributes)
    .find((candidate) => shortNameOf(candidate) === 'IndexerName');
  const argument = declaration.explicitInterface === undefined ? attribute?.arguments[0] : undefined;
  const operand = argument && session.evaluate(part, argument.value);
  return operand?.kind === 'constant' && typeof operand.value === 'string' ? operand.value : 'Item';
}
