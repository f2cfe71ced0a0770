// Remembers answers for one unit together with what they looked up, so that each file that uses an answer depends on it.
import type { Context } from '../context.js';
import { Dependencies } from './lookups.js';

class Memo<Value> extends Dependencies {
  value!: Value;
}

type Compute<Key, Value> = (context: Context, key: Key) => Value;

let slotCount = 0;

/** `compute` must depend on nothing of the context but its session and its unit. */
export function memoize<Key, Value>(compute: Compute<Key, Value>): Compute<Key, Value> {
  const slot = slotCount++;
  return (context, key) => {
    const memos = (context.unit.memos[slot] ??= new Map()) as Map<Key, Memo<Value>>;
    return recall(context, memos.get(key) ?? remember(context, memos, key, compute));
  };
}

/** As `memoize`, for a question about two things. */
export function memoizePair<First, Second, Value>(
  compute: (context: Context, first: First, second: Second) => Value,
): (context: Context, first: First, second: Second) => Value {
  const slot = slotCount++;
  return (context, first, second) => {
    const byFirst = (context.unit.memos[slot] ??= new Map()) as Map<First, Map<Second, Memo<Value>>>;
    let memos = byFirst.get(first);
    if (memos === undefined) byFirst.set(first, (memos = new Map()));
    return recall(
      context,
      memos.get(second) ?? remember(context, memos, second, (inner) => compute(inner, first, second)),
    );
  };
}

function recall<Value>({ lookups }: Context, memo: Memo<Value>): Value {
  if (!memo.isEmpty) lookups?.addAll(memo);
  return memo.value;
}

function remember<Key, Value>(
  { session, unit, file }: Context,
  memos: Map<Key, Memo<Value>>,
  key: Key,
  compute: Compute<Key, Value>,
): Memo<Value> {
  const memo = new Memo<Value>();
  memo.value = compute({ session, unit, file, lookups: memo, output: undefined, attributeClasses: undefined }, key);
  // An answer given while bases are being resolved holds for that moment only.
  if (session.guard.isIdle) memos.set(key, memo);
  return memo;
}
