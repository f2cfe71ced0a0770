// The types that a signature may not use: static classes, and file-local types outside their like.
import type { Identifier } from '../../summary/names.js';
import { MemberKind, type Parameter } from '../../summary/outline.js';
import type { SourceMember, SourceType, TypeSymbol } from '../../symbols/index.js';
import type { Context } from '../context.js';
import { Tag, type BoundType } from '../model/meanings.js';
import { containsType, isStaticClass } from '../model/types.js';
import { rejectStaticClass } from '../names/static-classes.js';
import type { DeclaredTypes } from '../signatures/declared-types.js';

export function hasStaticClass({ type, parameters }: DeclaredTypes): boolean {
  for (let index = 0; index < parameters.length; index++) if (isStaticClass(parameters[index])) return true;
  return type !== undefined && isStaticClass(type);
}

export function rejectStaticClassesIn(
  context: Context,
  { declaration, kind, container }: SourceMember,
  { type, parameters }: DeclaredTypes,
): void {
  const isVariable =
    kind === 'field' || (kind === 'event' && declaration.accessors.length === 0 && container.kind !== 'interface');
  if (type !== undefined && isVariable) rejectStaticClass(context, type, declaration.name, 'CS0723');
  // In an interface the compiler only warns, under other codes.
  if (container.kind === 'interface') return;
  rejectStaticParameters(context, declaration.parameters, parameters);
  if (
    type === undefined ||
    !isStaticClass(type) ||
    declaration.type === undefined ||
    kind === 'field' ||
    kind === 'event'
  )
    return;
  const hasOnlySetter = kind === 'property' && !declaration.accessors.some(({ keyword }) => keyword === 'get');
  const location = declaration.kind === MemberKind.Method ? declaration.name : declaration.type;
  rejectStaticClass(context, type, location, hasOnlySetter ? 'CS0721' : 'CS0722');
}

export function rejectStaticParameters(
  context: Context,
  parameters: readonly Parameter[],
  types: readonly BoundType[],
): void {
  for (let index = 0; index < types.length; index++)
    rejectStaticClass(context, types[index], parameters[index].type ?? parameters[index].name, 'CS0721');
}

export function rejectFileLocalTypes(
  { output }: Context,
  owner: SourceType,
  name: Identifier,
  types: readonly (BoundType | undefined)[],
): void {
  if (!types.some((type) => type !== undefined && containsType(type, namesFileLocalType)) || isFileLocal(owner)) return;
  output?.report(
    name,
    'CS9051',
    `the signature of '${name.text}' uses a file-local type, but '${owner.name}' is not file-local`,
  );
}

function namesFileLocalType(type: BoundType): boolean {
  return type.tag === Tag.Named && isFileLocal(type.symbol);
}

function isFileLocal(type: TypeSymbol): boolean {
  return type.localTo !== undefined || (type.container !== undefined && isFileLocal(type.container));
}
