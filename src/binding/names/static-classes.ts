// A static class may be named only before a dot or in `typeof` (7.8). Each other place has a code of its own.
import type { Context } from '../context.js';
import type { Location } from '../file-output.js';
import type { BoundType } from '../model/meanings.js';
import { display } from '../model/type-text.js';
import { isStaticClass } from '../model/types.js';

const CONSEQUENCES = {
  CS0709: 'nothing can derive from it',
  CS0712: 'it has no instances to create',
  CS0716: 'nothing converts to it',
  CS0717: 'it cannot be a constraint',
  CS0718: 'it cannot be a type argument',
  CS0719: 'it cannot be the element of an array',
  CS0721: 'it cannot be the type of a parameter',
  CS0722: 'it cannot be returned',
  CS0723: 'it cannot be the type of a variable',
};

export type StaticClassCode = keyof typeof CONSEQUENCES;

export function rejectStaticClass(
  { output }: Context,
  type: BoundType,
  location: Location,
  code: StaticClassCode,
): void {
  if (output === undefined || !isStaticClass(type)) return;
  output.report(location, code, `'${display(type)}' is a static class, so ${CONSEQUENCES[code]}`);
}
