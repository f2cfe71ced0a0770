// Writes the declaration of a type, a member or a local on one line, for hover, completion and outlines.
import type { Context } from '../../binding/context.js';
import { declaredBasesOf } from '../../binding/lookup/bases.js';
import { invokeMethodOf } from '../../binding/members/declared-members.js';
import { typeParameter } from '../../binding/model/interning.js';
import { Tag, type BoundType } from '../../binding/model/meanings.js';
import { MemberFlags, type MemberInstance } from '../../binding/model/signature.js';
import { keywordOf, substitute, substituteMethod } from '../../binding/model/types.js';
import { headerOf } from '../../binding/signatures/type-headers.js';
import { BINARY_OPERATOR_NAMES, UNARY_OPERATOR_NAMES } from '../../summary/index.js';
import type { TypeSymbol } from '../../symbols/index.js';
import { declaringTypeOf, instanceOf, instanceTypeOf, kindOfEntity, memberEntity, nameOf } from './entities.js';
import type { Entity, LocalEntity } from './entities.js';
import type { SignatureText } from './results.js';
import { constantText, expressionText, TypeWriter, withAnnotation } from './type-writer.js';

export interface MemberStyle {
  readonly modifiers?: boolean;
  /** Puts the type's name before the member's. */
  readonly qualified?: boolean;
  /** Leaves out the receiver of an extension method. */
  readonly reduced?: boolean;
}

const OPERATORS = new Map(
  [UNARY_OPERATOR_NAMES, BINARY_OPERATOR_NAMES].flatMap((names) =>
    Object.entries(names).map(([spelling, name]) => [`op_${name}`, spelling]),
  ),
);
const MODIFIERS = [
  [MemberFlags.Required, 'required'],
  [MemberFlags.Abstract, 'abstract'],
  [MemberFlags.Virtual, 'virtual'],
  [MemberFlags.Sealed, 'sealed'],
  [MemberFlags.Override, 'override'],
  [MemberFlags.ReadOnly, 'readonly'],
  [MemberFlags.Constant, 'const'],
] as const;

export function entityText(context: Context, entity: Entity): string {
  switch (entity.tag) {
    case 'namespace':
      return `namespace ${entity.symbol.fullName}`;
    case 'type':
      return typeHeaderText(context, entity.symbol, true);
    case 'member':
      return memberText(instanceOf(context, entity), { modifiers: true, qualified: true }).label;
    case 'local':
      return `(${entity.kind}) ${localText(entity)}`;
  }
}

export function localText({ kind, name, type, method }: LocalEntity): string {
  if (kind === 'local function' && method !== undefined) return memberText(method).label;
  return type === undefined ? name : `${new TypeWriter().type(type)} ${name}`;
}

export function typeHeaderText(
  context: Context,
  symbol: TypeSymbol,
  isQualified: boolean,
  writer = new TypeWriter(),
): string {
  const self = instanceTypeOf(context, symbol);
  const inPlace = (type: BoundType) => substitute(type, self.typeArguments);
  const { typeParameters: all, isRefStruct } = headerOf(context, symbol);
  const own = all.slice(symbol.outerArity);
  const outer = symbol.container ? writer.type(instanceTypeOf(context, symbol.container)) : undefined;
  const name = [isQualified && symbol.namespace.fullName, isQualified && outer, symbol.name].filter(Boolean).join('.');
  const generic = own.length === 0 ? '' : `<${own.map((each) => words(each.variance, each.name)).join(', ')}>`;
  const constraints = writer.constraints(own, inPlace);
  const invoke = invokeMethodOf(context, self);
  if (invoke !== undefined) {
    const head = `${symbol.accessibility} delegate ${writer.type(invoke.signature.type)} ${name}${generic}`;
    return withParameters(head, invoke, 0, writer).label + constraints;
  }
  const { baseClass, interfaces } = declaredBasesOf(context, symbol);
  const written = symbol.kind === 'class' && baseClass && keywordOf(baseClass) !== 'object' ? [baseClass] : [];
  const bases = [...written, ...(symbol.kind === 'enum' ? [] : interfaces)]
    .filter((base) => base.tag !== Tag.Named || base.symbol.assembly.isSource || base.symbol.accessibility === 'public')
    .map((base) => writer.type(inPlace(base)));
  const modifier = symbol.isStatic ? 'static' : symbol.isAbstract ? 'abstract' : symbol.isSealed && 'sealed';
  const head = words(
    symbol.accessibility,
    symbol.kind === 'class' && modifier,
    isRefStruct && 'ref',
    symbol.target.kind,
  );
  return `${head} ${name}${generic}${bases.length === 0 ? '' : ` : ${bases.join(', ')}`}${constraints}`;
}

export function memberText(member: MemberInstance, style: MemberStyle = {}, writer = new TypeWriter()): SignatureText {
  const { symbol, signature, container } = member;
  const { declaration, metadata, parameter } = symbol;
  const kind = kindOfEntity(memberEntity(member));
  const typeArguments = typeArgumentsOf(member);
  const inPlace = (type: BoundType) => substituteMethod(type, typeArguments);
  const host = declaringTypeOf(symbol);
  const owner = !style.qualified ? '' : `${host === symbol.container ? writer.type(container) : host.name}.`;
  const explicit = signature.explicitInterface ? `${writer.type(signature.explicitInterface)}.` : '';
  const name = nameOf(memberEntity(member));
  const type = withAnnotation(writer.type(inPlace(signature.type)), declaration?.type ?? parameter?.type);
  const modifiers = style.modifiers && modifiersOf(member);
  const head = words(modifiers, kind === 'event' && 'event', signature.refKind !== 'none' && signature.refKind, type);
  const plain = (label: string) => ({ label, parameters: [] });
  const hasValue = metadata ? metadata.constant !== undefined : declaration?.value !== undefined;
  const value = !hasValue
    ? ''
    : ` = ${metadata ? constantText(metadata.constant, signature.type) : expressionText(declaration?.value, signature.type)}`;
  const skipped = style.reduced ? 1 : 0;
  switch (kind) {
    case 'enum member':
      return plain(owner + name + value);
    case 'constructor':
      return withParameters(words(modifiers, style.qualified ? writer.type(container) : name), member, 0, writer);
    case 'finalizer':
      return plain(`~${name}()`);
    case 'property':
      return plain(`${head} ${owner}${explicit}${name} ${accessorsOf(member)}`);
    case 'indexer': {
      const text = withParameters(`${head} ${owner}${explicit}this`, member, 0, writer);
      return { ...text, label: `${text.label} ${accessorsOf(member)}` };
    }
    case 'operator': {
      const conversion = /^op_(?:Checked)?(Implicit|Explicit)$/.exec(name)?.[1].toLowerCase();
      const text = conversion
        ? words(modifiers, conversion, 'operator', type)
        : `${head} ${owner}${operatorText(name)}`;
      return withParameters(text, member, 0, writer);
    }
    case 'method': {
      const text = `${head} ${owner}${explicit}${name}${writer.typeArguments(typeArguments)}`;
      const { label, parameters } = withParameters(text, member, skipped, writer);
      const isDefinition = style.modifiers && member.typeArguments.length === 0;
      return { label: label + (isDefinition ? writer.constraints(signature.typeParameters, inPlace) : ''), parameters };
    }
    default:
      return plain(`${head} ${owner}${explicit}${name}${value}`);
  }
}

function typeArgumentsOf({ signature, typeArguments }: MemberInstance): BoundType[] {
  return signature.typeParameters.map(
    ({ name }, ordinal) => typeArguments[ordinal] ?? typeParameter(undefined, name, -1, true),
  );
}

function withParameters(head: string, member: MemberInstance, skipped: number, writer: TypeWriter): SignatureText {
  const { declaration, metadata, part, name: key, isExtension, role } = member.symbol;
  const isIndexer = key === '.this' || key === '.explicit.this';
  const { parameters: all } = member.signature;
  const written = declaration?.parameters ?? (role === undefined ? part?.declaration.parameters : undefined);
  const typeArguments = typeArgumentsOf(member);
  let label = head + (isIndexer ? '[' : '(');
  const parameters = all.slice(skipped).map(({ name, type, refKind, isOptional, isParams }, index) => {
    const syntax = written?.find((each) => each.name.text === name);
    const stored = metadata?.parameters.find((each) => each.name === name);
    const value = stored ? constantText(stored.defaultValue, type) : expressionText(syntax?.defaultValue, type);
    if (index > 0) label += ', ';
    const start = label.length;
    label += words(
      isExtension && index + skipped === 0 && 'this',
      isParams && 'params',
      refKind !== 'none' && refKind,
      withAnnotation(writer.type(substituteMethod(type, typeArguments)), syntax?.type),
      name,
      isOptional && `= ${value}`,
    );
    return { name, start, end: label.length };
  });
  return { label: label + (isIndexer ? ']' : ')'), parameters };
}

function modifiersOf({ symbol, signature }: MemberInstance): string {
  const isInInterface = symbol.container.kind === 'interface';
  const flags = signature.flags & ~(isInInterface && !symbol.isStatic ? MemberFlags.Abstract | MemberFlags.Virtual : 0);
  const isImplied = signature.explicitInterface !== undefined || (isInInterface && symbol.accessibility === 'public');
  return words(
    !isImplied && symbol.accessibility,
    symbol.isStatic && !(flags & MemberFlags.Constant) && 'static',
    ...MODIFIERS.map(([flag, word]) => (flags & flag) !== 0 && word),
  );
}

function accessorsOf({ symbol, signature: { getter, setter, flags } }: MemberInstance): string {
  const accessor = (accessibility: string | undefined, keyword: string) =>
    accessibility && words(accessibility !== symbol.accessibility && accessibility, `${keyword};`);
  return words('{', accessor(getter, 'get'), accessor(setter, flags & MemberFlags.InitOnly ? 'init' : 'set'), '}');
}

function operatorText(name: string): string {
  const spelling = OPERATORS.get(name.replace('op_Checked', 'op_'));
  return spelling === undefined ? name : words('operator', name.startsWith('op_Checked') && 'checked', spelling);
}

function words(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}
