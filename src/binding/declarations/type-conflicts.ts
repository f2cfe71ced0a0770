// Types in the declaration space of a namespace or a type (7.3), and the agreement of partial declarations.
import { Modifier } from '../../summary/outline.js';
import { accessibilityOf, compareTypes, type SourceType, type TypePart } from '../../symbols/index.js';
import { describeLocation, type Context } from '../context.js';
import { displaySymbol } from '../model/type-text.js';
import { checkDiffersFromType, checkDiffersFromTypeParameters } from './member-conflicts.js';

export function checkTypeConflicts(context: Context, part: TypePart): void {
  const { symbol, declaration } = part;
  const { container } = symbol;
  context.lookups?.addName(symbol.name);
  if (symbol.parts.length > 1) checkIsPartial(context, part);
  // What concerns the type as a whole is reported on its first part.
  if (symbol.parts[0] !== part) return;
  checkUnmergedDeclarations(context, part);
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

/** What a build left may be stale and an uncertain file may not be compiled, so other parts need not agree with those. */
export function currentPartsOf({ parts, assembly }: SourceType): readonly TypePart[] {
  return parts.filter(({ file }) => !assembly.leftoverPaths.has(file.path) && !assembly.uncertainFiles.has(file.path));
}

function locationOf(context: Context, { file, declaration }: TypePart): string {
  return describeLocation(context, file, declaration.name);
}

function checkIsPartial(context: Context, part: TypePart): void {
  const { symbol, declaration } = part;
  if (declaration.modifiers & Modifier.Partial) return;
  const partial = symbol.isPartial
    ? currentPartsOf(symbol).find((other) => other.declaration.modifiers & Modifier.Partial)
    : undefined;
  if (partial !== undefined) {
    const message = `'${displaySymbol(symbol)}' is partial ${locationOf(context, partial)}, but not here`;
    context.output?.reportInfo(declaration.name, { code: 'CS0260', message, suggestion: 'add `partial`' });
  } else if (symbol.parts[0] !== part) {
    reportDuplicate(context, part, `a type of that name ${locationOf(context, symbol.parts[0])}`);
  }
}

function reportDuplicate(
  { output }: Context,
  { symbol, declaration }: TypePart,
  conflicting: string,
  isFileLocal = symbol.localTo !== undefined,
): void {
  const code = symbol.container !== undefined ? 'CS0102' : isFileLocal ? 'CS9071' : 'CS0101';
  output?.report(declaration.name, code, `'${displaySymbol(symbol)}' is declared twice: there is ${conflicting}`);
}

/** Declarations of the same name and arity that did not merge with this one: other kinds, and namespaces. */
function checkUnmergedDeclarations(context: Context, part: TypePart): void {
  const { symbol, declaration, file } = part;
  const { container, namespace, name, arity, assembly } = symbol;
  const conflicting = conflictingTypeOf(context, symbol);
  if (conflicting === undefined) {
    const child = container === undefined && arity === 0 ? namespace.children.get(name) : undefined;
    if (child?.declarers.has(assembly) && (symbol.localTo === undefined || file.declaredNamespaces.includes(child))) {
      reportDuplicate(context, part, 'a namespace of that name');
    }
    return;
  }
  if (
    !shareDeclarationSpace(symbol, conflicting) ||
    (container !== undefined && container.parts.length > 1 && !container.isPartial)
  )
    return;
  const location = locationOf(context, conflicting.parts[0]);
  const isFileLocal = symbol.localTo !== undefined || conflicting.localTo !== undefined;
  if (symbol.isPartial && conflicting.isPartial && !isFileLocal) {
    const message = `the parts of '${displaySymbol(symbol)}' are of different kinds: see the one ${location}`;
    context.output?.report(declaration.name, 'CS0261', message);
  } else {
    reportDuplicate(context, part, `a type of that name ${location}`, isFileLocal);
  }
}

/** The compiler compares a nested type with the first of its name and arity, and any other with the one before it. */
function conflictingTypeOf({ session: { conflictingTypes } }: Context, type: SourceType): SourceType | undefined {
  const { container, namespace, name, arity, assembly } = type;
  const known = container?.nestedTypesNamed(name) ?? namespace.knownTypesNamed(name);
  const local = container === undefined ? namespace.localTypesNamed(name) : [];
  if (known.length + local.length === 1) return undefined;
  if (conflictingTypes.has(type)) return conflictingTypes.get(type);
  const sameNamed = [...known, ...local].filter(
    (other): other is SourceType => other.assembly === assembly && other.arity === arity,
  );
  if (sameNamed.length === 1) return undefined;
  sameNamed.sort(compareTypes).forEach((sameName, index) => {
    conflictingTypes.set(sameName, index === 0 ? undefined : sameNamed[container === undefined ? index - 1 : 0]);
  });
  return conflictingTypes.get(type);
}

/** A file-local type conflicts only with what its own file declares. */
function shareDeclarationSpace(a: SourceType, b: SourceType): boolean {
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
      `${subject} differ in accessibility: see the one ${locationOf(context, otherAccess)}`,
    );
  }
  const names = symbol.typeParameterNames;
  const otherNames = currentPartsOf(symbol).find((part) =>
    part.declaration.typeParameters.some(({ name }, index) => name.text !== names[index]),
  );
  if (otherNames !== undefined) {
    const message = `${subject} name their type parameters differently: see the one ${locationOf(context, otherNames)}`;
    context.output?.report(declaration.name, 'CS0264', message);
  }
}
