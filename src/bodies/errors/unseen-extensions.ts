// Whether an extension member that we cannot see could be what a name after a dot means.
import { gapForMissingType } from '../../binding/lookup/gaps.js';
import { LookupOptions } from '../../binding/lookup/lookup.js';
import { lookUpSimpleName } from '../../binding/lookup/simple-names.js';
import { isNearSpelling } from '../../binding/lookup/spelling.js';
import { supertypesOf } from '../../binding/members/supertypes.js';
import { Tag, type BoundType } from '../../binding/model/meanings.js';
import { unboundPartOf } from '../../binding/model/types.js';
import type { Gap, TypeSymbol } from '../../symbols/index.js';
import type { TypedReceiver } from '../expressions/member-values.js';
import type { Body } from '../model/body.js';

const EXTENSION_BLOCKS_VERSION = 14;

/** Stands for the unseen class that would declare the extension. */
const UNSEEN_CLASS = '<unseen>Extensions';

export function gapForExtension(body: Body, receiver: TypedReceiver, name: string, isMethod: boolean): Gap | undefined {
  const { kind, type } = receiver;
  const { assembly, typeGaps, versionGaps } = body.context.unit;
  if (kind === 'this' || kind === 'no instance' || kind === 'base') return undefined;
  if (typeGaps.length === 0 && versionGaps.size === 0) return undefined;
  if ((kind === 'type' || !isMethod) && assembly.languageVersion < EXTENSION_BLOCKS_VERSION) return undefined;
  const isAnyGapPossible = unboundPartOf(type) !== undefined || predatesLinq(body);
  const gaps = isAnyGapPossible ? typeGaps : typeGaps.filter((gap) => !gap.extendsOwnTypesOnly);
  const lookup = lookUpSimpleName(body.scope, UNSEEN_CLASS, 0, LookupOptions.NamespacesAndTypes);
  const owners = typeAndSupertypes(body, type);
  if (mayBeExtendedAnywhere(owners, name)) {
    const isOverload = lookup.unseenImport === undefined && owners.some((owner) => owner.membersNamed(name).length > 0);
    const likely = isOverload ? gaps.filter((gap) => !isPlugIn(body, gap) || isPlugInFor(owners, gap)) : gaps;
    return gapForMissingType(lookup, likely) ?? likely.find(({ namePattern }) => namePattern === undefined);
  }
  return gapForMissingType(lookup, lookup.unseenImport ? gaps : gaps.filter((gap) => !isPlugIn(body, gap)));
}

/** For such a framework any package may bring a LINQ of its own, as NUnit does. */
function predatesLinq({ context }: Body): boolean {
  return context.unit.wellKnownType('Expression').tag === Tag.Unbound;
}

/** A missing package that is named after one in view. What it adds to that one's namespaces extends that one's types. */
function isPlugIn({ context: { session, unit } }: Body, { packages, namespaces = [] }: Gap): boolean {
  if (packages === undefined || namespaces.includes('System')) return false;
  const declarers = namespaces
    .flatMap((root) => [...(session.table.findNamespace(root)?.declarers.keys() ?? [])])
    .filter((assembly) => unit.references(assembly));
  return declarers.length > 0 && declarers.every(({ isSource }) => !isSource);
}

/** A plug-in may add overloads to the methods of its own family of types. Those of others are not to be expected. */
function isPlugInFor(owners: readonly TypeSymbol[], { namespaces = [] }: Gap): boolean {
  const roots = namespaces.map((namespace) => namespace.toLowerCase().split('.')[0]);
  return owners.some(({ fullName }) => roots.includes(fullName.toLowerCase().split('.')[0]));
}

function typeAndSupertypes({ context }: Body, type: BoundType): TypeSymbol[] {
  const { classes, interfaces } = supertypesOf(context, type);
  return [type, ...classes, ...interfaces].flatMap((owner) => (owner.tag === Tag.Named ? [owner.symbol] : []));
}

/**
 * A package often declares an extension in the namespace of the type that it extends, and not in its own. That is not
 * to be expected for the solution's types, which it does not know, or for a name that a System type nearly has.
 */
function mayBeExtendedAnywhere(symbols: readonly TypeSymbol[], name: string): boolean {
  if (!symbols.every((symbol) => symbol.assembly.isSource || isOfSystem(symbol))) return true;
  if (symbols.some(({ assembly }) => assembly.isSource)) return false;
  return !symbols.some((symbol) => [...symbol.memberNames()].some((own) => own === name || isNearSpelling(own, name)));
}

function isOfSystem({ namespace: { fullName } }: TypeSymbol): boolean {
  return fullName === 'System' || fullName.startsWith('System.');
}
