// Where an attribute class may be applied, and how often: its own AttributeUsage, or the nearest base's.
import type { AttributeUsage } from '../../metadata/model.js';
import { MetadataTypeSymbol, SourceType, type TypeSymbol } from '../../symbols/index.js';
import type { Context } from '../context.js';
import { derivesFrom } from '../lookup/bases.js';
import type { NamedType } from '../model/meanings.js';
import { hasId } from '../model/types.js';
import { bindAttribute, type BoundAttribute } from './attribute.js';
import { bindAttributeName } from './names.js';

export type Usage = Pick<AttributeUsage, 'validOn' | 'allowMultiple'>;

/** System.AttributeTargets, in the order of its bits. */
const TARGET_KINDS = [
  'assembly',
  'module',
  'class',
  'struct',
  'enum',
  'constructor',
  'method',
  'property',
  'field',
  'event',
  'interface',
  'parameter',
  'delegate',
  'return value',
  'type parameter',
] as const;

export type TargetKind = (typeof TARGET_KINDS)[number];

export const USAGE_ATTRIBUTE = 'T:System.AttributeUsageAttribute';
const ALL_TARGETS = (1 << TARGET_KINDS.length) - 1;
const DEFAULT_USAGE: Usage = { validOn: ALL_TARGETS, allowMultiple: false };
const UNKNOWN_USAGE: Usage = { validOn: ALL_TARGETS, allowMultiple: true };

export function usageOf(context: Context, type: NamedType): Usage {
  if (type.symbol.assembly.isSource) return findUsage(context, type);
  let usage = context.unit.usages.get(type.symbol);
  if (usage === undefined) context.unit.usages.set(type.symbol, (usage = findUsage(context, type)));
  return usage;
}

function findUsage(context: Context, type: NamedType): Usage {
  let usage: Usage | undefined;
  const isFound = derivesFrom(context, type, (symbol) => (usage = ownUsageOf(context, symbol)) !== undefined);
  return usage ?? (isFound === undefined ? UNKNOWN_USAGE : DEFAULT_USAGE);
}

export function allows({ validOn }: Usage, kind: TargetKind): boolean {
  return (validOn & (1 << TARGET_KINDS.indexOf(kind))) !== 0;
}

export function allowedTargets(usage: Usage): TargetKind[] {
  return TARGET_KINDS.filter((kind) => allows(usage, kind));
}

function ownUsageOf({ session, lookups, unit }: Context, type: TypeSymbol): Usage | undefined {
  if (unit.versionGaps.has(type.assembly)) return UNKNOWN_USAGE;
  if (type instanceof MetadataTypeSymbol) return type.metadata.attributeUsage;
  if (!(type instanceof SourceType)) return undefined;
  lookups?.addType(type);
  if (!session.usages.has(type)) {
    const written = type.parts.flatMap((part) => {
      const scope = session.scopesOf(part.file).ofType(part);
      return part.declaration.attributes
        .filter(({ target }) => target === undefined || target.text === 'type')
        .flatMap(({ attributes }) => attributes)
        .filter((attribute) => hasId(bindAttributeName(scope, attribute), USAGE_ATTRIBUTE))
        .flatMap((attribute) => bindAttribute(scope, attribute) ?? []);
    });
    session.usages.set(type, written.length === 0 ? undefined : decode(written[0]));
  }
  return session.usages.get(type);
}

function decode({ positional: [targets], named, hasErrors }: BoundAttribute): Usage | undefined {
  const multiple = named.get('AllowMultiple');
  if (hasErrors) return undefined;
  if (targets?.kind !== 'constant' || (multiple !== undefined && multiple.kind !== 'constant')) return UNKNOWN_USAGE;
  const validOn = Number(targets.value) & ALL_TARGETS;
  return validOn === 0 ? undefined : { validOn, allowMultiple: multiple?.value === true };
}
