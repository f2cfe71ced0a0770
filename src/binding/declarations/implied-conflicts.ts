// Conflicts with what the compiler declares by itself: a record's equality, and the methods behind extension members.
import { DeclarationKind, MemberKind, Modifier } from '../../summary/outline.js';
import { isSourceMember, type SourceMember } from '../../symbols/index.js';
import { describeLocation, type Context } from '../context.js';
import { Tag, type BoundType } from '../model/meanings.js';
import { identityOf } from '../model/type-text.js';
import { containsType, isUnknown, keywordOf } from '../model/types.js';
import { canOverload, parametersOf, siblingsNamed } from '../signatures/duplicates.js';
import { headerTypesOf, declaredTypesOf } from '../signatures/declared-types.js';

export function checkRecordMethod(context: Context, member: SourceMember): void {
  const { name, part, arity, declaration } = member;
  const { kind } = part.declaration;
  if ((kind !== DeclarationKind.RecordClass && kind !== DeclarationKind.RecordStruct) || arity > 0) return;
  const { parameters } = declaredTypesOf(context, member);
  const isRecord = (type: BoundType): boolean => type.tag === Tag.Named && type.symbol === part.symbol;
  const isImplied =
    name === 'Equals'
      ? parameters.length === 1 && keywordOf(parameters[0]) === 'object'
      : (name === 'op_Equality' || name === 'op_Inequality') && parameters.length === 2 && parameters.every(isRecord);
  if (isImplied) context.output?.report(declaration.name, 'CS0111', `a record declares this '${name}' by itself`);
}

/** Blocks with one receiver share a declaration space, and each method is one of the enclosing class too. */
export function checkExtensionMember(context: Context, member: SourceMember): void {
  const host = member.part.symbol.container;
  if (host === undefined) return;
  const classic = siblingsNamed(context, host, member.name).filter(isSourceMember);
  const blocks = host.parts.flatMap((part) => part.extensionBlocks).filter((block) => block.compareTo(member.part) < 0);
  const earlier = blocks.flatMap((block) => block.symbol.membersNamed(member.name)).filter(isSourceMember);
  const receiver = receiverOf(context, member);
  const own = implementationOf(context, member);
  const sameReceiver = earlier.filter((other) => receiver !== undefined && receiverOf(context, other) === receiver);
  const sameName = sameReceiver.find((other) => !canOverload(other) || !canOverload(member));
  const conflicting =
    sameName ?? [...earlier, ...classic].find((other) => own !== undefined && implementationOf(context, other) === own);
  if (conflicting === undefined) return;
  const location = describeLocation(context, conflicting.part.file, conflicting.declaration.name);
  const message = `'${host.name}' already has '${member.name}' for this receiver, ${location}`;
  context.output?.report(member.declaration.name, sameName === undefined ? 'CS0111' : 'CS0102', message);
}

function receiverOf(context: Context, { part }: SourceMember): string | undefined {
  return keyOf(headerTypesOf(context, part), part.symbol.arity);
}

/** The signature of the static method that a method compiles to. Generic ones are not compared. */
function implementationOf(context: Context, member: SourceMember): string | undefined {
  const { part, declaration, arity } = member;
  const hasReceiver = part.isExtension && !(declaration.modifiers & Modifier.Static);
  if (declaration.kind !== MemberKind.Method || arity > 0) return undefined;
  const types = [...(hasReceiver ? headerTypesOf(context, part) : []), ...declaredTypesOf(context, member).parameters];
  const refKinds = [...(hasReceiver ? (part.declaration.parameters ?? []) : []), ...parametersOf(member)].map(
    ({ refKind }) => refKind,
  );
  const key = keyOf(types, part.isExtension ? part.symbol.arity : 0);
  return key && `${key} ${refKinds.join()}`;
}

function keyOf(types: readonly BoundType[], arity: number): string | undefined {
  return types.some((type) => containsType(type, isUnknown)) ? undefined : `${arity} ${types.map(identityOf).join()}`;
}
