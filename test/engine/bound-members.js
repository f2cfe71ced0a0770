// Tells which members' bodies some work binds, on the calling thread.
import { ResultCollector } from '../../src/bodies/result-collector.js';

/** Enough statements to fill a section. */
export const PADDING = '"".Trim();'.repeat(80);

/** The IDs, without their prefix, of those that use any member. */
export async function membersBoundBy(act) {
  const { addUses } = ResultCollector.prototype;
  const bound = [];
  ResultCollector.prototype.addUses = function (uses, from, context) {
    if (!from.startsWith('T:')) bound.push(from.slice('M:'.length));
    addUses.call(this, uses, from, context);
  };
  await act().finally(() => (ResultCollector.prototype.addUses = addUses));
  return bound;
}
