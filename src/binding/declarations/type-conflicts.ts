// Types in the declaration space of a namespace or a type (10.3), and the agreement of partial declarations.
import { Modifier } from '../../summary/outline.js';
import { accessibilityOf, compareTypes, type SourceType, type TypePart } from '../../symbols/index.js';
import { describePlace, type Context } from '../context.js';
import { displaySymbol } from '../model/type-text.js';
import { checkDiffersFromType, checkDiffersFromTypeParameters } from './member-conflicts.js';

export function checkTypeConflicts(context: Context, part: TypePart): void {
  const { symbol, declaration } = part;
  const { container } = symbol;
  context.lookups?.addName(symbol.name);
  if (symbol.parts.length > 1) checkIsPartial(context, part);
  // What concerns the type as a whole is reported on its first part.
  if (symbol.parts[0] !== part) return;
  checkRivals(context, part);
  if (symbol.parts.length > 1) checkPartsAgree(context, part);
  if (container === undefined) return;
  checkDiffersFromType(context, container, symbol.name, declaration.name, symbol.isStatic);
  checkDiffersFromTypeParameters(context, container, symbol.name, declaration.name);
  if (symbol.modifiers & Modifier.File) {
    context.output?.report(
      declaration.name,
      'CS9054',
      `'${symbol.name}' is nested in a type, so it cannot be file-local`,
    );
  }
}

/** What a build left may be stale, so the user's parts need not agree with it. */
export function currentPartsOf({ parts, assembly }: SourceType): readonly TypePart[] {
  return parts.filter(({ file }) => !assembly.leftoverPaths.has(file.path));
}

function placeOf(context: Context, { file, declaration }: TypePart): string {
  return describePlace(context, file, declaration.name);
}

function checkIsPartial(context: Context, part: TypePart): void {
  const { symbol, declaration } = part;
  if (declaration.modifiers & Modifier.Partial) return;
  const partial = symbol.isPartial
    ? currentPartsOf(symbol).find((other) => other.declaration.modifiers & Modifier.Partial)
    : undefined;
  if (partial !== undefined) {
    const message = `'${displaySymbol(symbol)}' is partial ${placeOf(context, partial)}, but not here`;
    context.output?.reportInfo(declaration.name, { code: 'CS0260', message, suggestion: 'add `partial`' });
  } else if (symbol.parts[0] !== part) {
    reportDuplicate(context, part, `a type of that name ${placeOf(context, symbol.parts[0])}`);
  }
}

function reportDuplicate(
  { output }: Context,
  { symbol, declaration }: TypePart,
  rival: string,
  isFileLocal = symbol.localTo !== undefined,
): void {
  const code = symbol.container !== undefined ? 'CS0102' : isFileLocal ? 'CS9071' : 'CS0101';
  output?.report(declaration.name, code, `'${displaySymbol(symbol)}' is declared twice: there is ${rival}`);
}

/** Declarations of the same name and arity that did not merge with this one: other kinds, and namespaces. */
function checkRivals(context: Context, part: TypePart): void {
  const { symbol, declaration, file } = part;
  const { container, namespace, name, arity, assembly } = symbol;
  const rival = rivalOf(context, symbol);
  if (rival === undefined) {
    const child = container === undefined && arity === 0 ? namespace.children.get(name) : undefined;
    if (child?.declarers.has(assembly) && (symbol.localTo === undefined || file.declaredNamespaces.includes(child))) {
      reportDuplicate(context, part, 'a namespace of that name');
    }
    return;
  }
  if (!meet(symbol, rival) || (container !== undefined && container.parts.length > 1 && !container.isPartial)) return;
  const place = placeOf(context, rival.parts[0]);
  const isFileLocal = symbol.localTo !== undefined || rival.localTo !== undefined;
  if (symbol.isPartial && rival.isPartial && !isFileLocal) {
    const message = `the parts of '${displaySymbol(symbol)}' are of different kinds: see the one ${place}`;
    context.output?.report(declaration.name, 'CS0261', message);
  } else {
    reportDuplicate(context, part, `a type of that name ${place}`, isFileLocal);
  }
}

/** The compiler holds a nested type against the first of its name and arity, and any other against the one before it. */
function rivalOf({ session: { rivals } }: Context, type: SourceType): SourceType | undefined {
  const { container, namespace, name, arity, assembly } = type;
  const known = container?.nestedTypesNamed(name) ?? namespace.knownTypesNamed(name);
  const local = container === undefined ? namespace.localTypesNamed(name) : [];
  if (known.length + local.length === 1) return undefined;
  if (rivals.has(type)) return rivals.get(type);
  const namesakes = [...known, ...local].filter(
    (other): other is SourceType => other.assembly === assembly && other.arity === arity,
  );
  if (namesakes.length === 1) return undefined;
  namesakes.sort(compareTypes).forEach((namesake, index) => {
    rivals.set(namesake, index === 0 ? undefined : namesakes[container === undefined ? index - 1 : 0]);
  });
  return rivals.get(type);
}

/** A file-local type conflicts only with what its own file declares. */
function meet(a: SourceType, b: SourceType): boolean {
  const file = a.localTo ?? b.localTo;
  return file === undefined || [a, b].every(({ parts }) => parts.some((part) => part.file === file));
}

function checkPartsAgree(context: Context, { symbol, declaration }: TypePart): void {
  const accessibilities = currentPartsOf(symbol).filter(
    (part) => accessibilityOf(part.declaration.modifiers) !== undefined,
  );
  const otherAccess = accessibilities.find(
    (part) => accessibilityOf(part.declaration.modifiers) !== accessibilityOf(accessibilities[0].declaration.modifiers),
  );
  const subject = `the parts of '${displaySymbol(symbol)}'`;
  if (otherAccess !== undefined && symbol.isPartial) {
    context.output?.report(
      declaration.name,
      'CS0262',
      `${subject} differ in accessibility: see the one ${placeOf(context, otherAccess)}`,
    );
  }
  const names = symbol.typeParameterNames;
  const otherNames = currentPartsOf(symbol).find((part) =>
    part.declaration.typeParameters.some(({ name }, index) => name.text !== names[index]),
  );
  if (otherNames !== undefined) {
    const message = `${subject} name their type parameters differently: see the one ${placeOf(context, otherNames)}`;
    context.output?.report(declaration.name, 'CS0264', message);
  }
}
