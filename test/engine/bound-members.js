// Tells which members' bodies some work binds, on the calling thread.
import { FileBodies } from '../../src/bodies/file-bodies.js';

/** Enough statements to fill a section. */
export const PADDING = '"".Trim();'.repeat(80);

/** The IDs, without their prefix, of those that use any member. */
export async function membersBoundBy(act) {
  const { addUses } = FileBodies.prototype;
  const bound = [];
  FileBodies.prototype.addUses = function (uses, from, context) {
    if (!from.startsWith('T:')) bound.push(from.slice('M:'.length));
    addUses.call(this, uses, from, context);
  };
  await act().finally(() => (FileBodies.prototype.addUses = addUses));
  return bound;
}
