// Whether an extension member that we cannot see could be what a name after a dot means.
import { gapForMissingName, Role } from '../../binding/lookup/gaps.js';
import { LookupOptions } from '../../binding/lookup/lookup.js';
import { lookUpSimpleName } from '../../binding/lookup/simple-names.js';
import type { Gap } from '../../symbols/index.js';
import type { TypedReceiver } from '../expressions/member-values.js';
import type { Body } from '../model/body.js';

/** No code declares a class of this name, so looking for it passes everything that could hold one. */
const ANY_CLASS = 'SomeExtensions';

/** `hasOverloads` says that the receiver's type has methods of that name, none of which fits. */
export function gapForExtension(
  { context, scope }: Body,
  { kind }: TypedReceiver,
  _name: string,
  _isMethod: boolean,
  _hasOverloads: boolean,
): Gap | undefined {
  if (kind === 'this' || kind === 'no instance' || kind === 'base') return undefined;
  if (context.unit.typeGaps.length === 0 && context.unit.versionGaps.size === 0) return undefined;
  return gapForMissingName(
    lookUpSimpleName(scope, ANY_CLASS, 0, LookupOptions.NamespacesAndTypes),
    undefined,
    Role.Type,
  );
}
