// Whether the runtime or a framework may run a member where no use shows it.
import type { SymbolRow } from '../../store/reads/symbols.js';
import { type MemberDeclaration, MemberKind, Modifier } from '../../summary/index.js';
import type { CodeIndex } from '../code/code-index.js';
import { CONVENTIONAL_METHOD, IGNORING_ATTRIBUTE } from '../code/conventions.js';

const PROPERTY_INITIALIZER = /\}\s*=[^>]/;

/** Whether its code runs when an instance is made, or the type is initialized. */
export function isInitializer(index: CodeIndex, { id, kind }: SymbolRow): boolean {
  if (kind !== 'property') return kind === 'constructor' || kind === 'field' || kind === 'event';
  return index.declarationsOf(id).some(([{ file }, { startLine, endLine }]) => {
    const lines = index.linesOf(file).slice(startLine - 1, endLine);
    return PROPERTY_INITIALIZER.test(lines.join(' '));
  });
}

/** Whether code outside the solution knows it through a base type. `bases` are what it overrides or implements. */
export function isCallback(index: CodeIndex, member: SymbolRow, bases: readonly number[]): boolean {
  if (member.kind === 'finalizer' || bases.some((id) => !index.isOwn(id))) return true;
  return isVisible(index, member) && index.hasUnknownBase(index.typeOf(member.id)!);
}

export function mayBeFoundByReflection(index: CodeIndex, member: SymbolRow): boolean {
  const { id, kind, name } = member;
  if (index.isInTests(id)) return true;
  if (isIgnored(index, id)) return false;
  if (index.frameworkAttributesOn(id).length > 0) return true;
  const hasFrameworkBase = [...index.ancestorsOf(index.typeOf(id)!)].some(
    (base) => !index.isOwn(base) && index.symbol(base).kind === 'class',
  );
  return isVisible(index, member) && (kind === 'property' || hasFrameworkBase || CONVENTIONAL_METHOD.test(name));
}

export function mayBeSerialized(index: CodeIndex, member: number): boolean {
  const isPublicProperty = index
    .declarationsOf(member)
    .some(([, { kind, accessibility, isStatic }]) => kind === 'property' && accessibility === 'public' && !isStatic);
  return isPublicProperty && !isIgnored(index, member);
}

/** All of these at once, for a member that is gone and of which only the text is known. */
export function mayHaveHadUnseenCalls(member: MemberDeclaration, hasFrameworkBase: boolean): boolean {
  const { kind, name, modifiers, attributes } = member;
  if (attributes.length > 0) return true;
  if (kind !== MemberKind.Method) return (modifiers & Modifier.Const) === 0;
  if (modifiers & Modifier.Override || CONVENTIONAL_METHOD.test(name.text)) return true;
  return hasFrameworkBase && mayBeDispatchedTo(member);
}

/** Whether it can override or implement another member. */
export function mayBeDispatchedTo({ modifiers, explicitInterface }: MemberDeclaration): boolean {
  return explicitInterface !== undefined || (modifiers & (Modifier.Public | Modifier.Override)) !== 0;
}

/** An explicit implementation, whose key has a `#`, is private only in name. */
function isVisible(index: CodeIndex, { id, key }: SymbolRow): boolean {
  return index.declarationsOf(id).at(0)?.[1].accessibility !== 'private' || key.includes('#');
}

/** Whether serializers are told to leave it out, and no other framework is told of it. */
function isIgnored(index: CodeIndex, member: number): boolean {
  const attributes = index.frameworkAttributesOn(member);
  return attributes.length > 0 && attributes.every((name) => IGNORING_ATTRIBUTE.test(name));
}
