// A static class may be named only before a dot or in `typeof` (7.8). Each other place has a code of its own.
import type { NamespacePart } from '../../symbols/index.js';
import type { Context } from '../context.js';
import type { Location } from '../file-output.js';
import { importsOf } from '../lookup/imports.js';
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

export function rejectStaticClass(context: Context, type: BoundType, location: Location, code: StaticClassCode): void {
  const { output, file } = context;
  if (output === undefined || !isStaticClass(type)) return;
  // An unknown using directive within a namespace may bring a nearer type of that name.
  const mayBeHidden = (body: NamespacePart) =>
    body.parent !== undefined && importsOf(context, body).unknownNamespace !== undefined;
  if (file.namespaceParts.some(mayBeHidden)) return;
  output.report(location, code, `'${display(type)}' is a static class, so ${CONSEQUENCES[code]}`);
}
