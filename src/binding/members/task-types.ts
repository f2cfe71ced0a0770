// The types that an async function may return (15.14.1).
import { SourceType, type MetadataTypeSymbol } from '../../symbols/index.js';
import type { Context } from '../context.js';
import { Tag, type BoundType, type NamedType } from '../model/meanings.js';
import { mapComponents, wellKnownOf } from '../model/types.js';
import { attributeNamed } from '../signatures/written.js';

function isTaskType(context: Context, type: BoundType): type is NamedType {
  if (type.tag !== Tag.Named || type.symbol.arity > 1) return false;
  const name = wellKnownOf(type);
  if (name !== undefined)
    return name === 'Task' || name === 'Task<T>' || name === 'ValueTask' || name === 'ValueTask<T>';
  const { symbol } = type;
  if (!(symbol instanceof SourceType)) return (symbol as MetadataTypeSymbol).metadata.isTaskLike;
  context.lookups?.addType(symbol);
  return symbol.parts.some(
    ({ declaration }) => attributeNamed(declaration.attributes, 'AsyncMethodBuilder') !== undefined,
  );
}

/** What the `return` statements of an async function with this return type give; undefined if it cannot be async. */
export function asyncResultOf(context: Context, type: BoundType): BoundType | undefined {
  if (type.tag === Tag.Unbound || (type.tag === Tag.Named && type.symbol.keyword === 'void')) return type;
  if (!isTaskType(context, type)) return undefined;
  return type.symbol.arity === 0 ? context.unit.keywordType('void') : type.typeArguments.at(-1);
}

/** The `T` of `Task<T>` and its like. */
export function taskResultOf(context: Context, type: BoundType): BoundType | undefined {
  return isTaskType(context, type) && type.symbol.arity === 1 ? type.typeArguments.at(-1) : undefined;
}

/** With `Task` or `Task<T>` in place of each other task type within it. */
export function withPlainTasks(context: Context, type: BoundType): BoundType {
  const mapped = mapComponents(type, (component) => withPlainTasks(context, component));
  if (!isTaskType(context, mapped)) return mapped;
  const result = taskResultOf(context, mapped);
  return result === undefined ? context.unit.wellKnownType('Task') : context.unit.wellKnownType('Task<T>', result);
}
