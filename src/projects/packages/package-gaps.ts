// The gaps that a package leaves when it is missing, or is there in another version.
import { gather } from '../lists.js';
import type { Gap } from '../model.js';
import { RESTORE } from '../units/remedies.js';
import { asksForMore } from '../versioning/versions.js';
import { bringsCode, extendsOwnTypesOnly, likelyNamespaces } from './known-packages.js';
import type { Substitution } from './package-folder.js';
import type { ResolvedPackage } from './package.js';
import { simpleNameOf } from './targeting-packs.js';

/** `state` follows the package's name, as in "is not restored". */
export function missingPackageGap(id: string, state: string): Gap {
  const gap = { cause: `the package ${id} ${state}`, remedy: RESTORE, extendsOwnTypesOnly: extendsOwnTypesOnly(id) };
  return bringsCode(id)
    ? { ...gap, supplies: 'code' }
    : {
        ...gap,
        supplies: 'types',
        namespaces: likelyNamespaces(id),
        packages: [id],
        otherVersions: [id.toLowerCase()],
      };
}

/** Another version resolves most names, but a name that it lacks proves nothing. */
export function substitutionGap({ id, wanted, found }: Substitution, affected: readonly ResolvedPackage[]): Gap {
  return {
    cause: `the package ${id} is restored in version ${found}, not ${wanted}`,
    remedy: RESTORE,
    supplies: 'types',
    // A later version may add namespaces; an earlier one seldom has any that this one lacks.
    namespaces: wanted.includes('*') || asksForMore(wanted, found) ? likelyNamespaces(id) : [id],
    otherVersions: assemblyNamesOf(affected),
  };
}

export function assemblyNamesOf(packages: readonly ResolvedPackage[]): string[] {
  return gather(packages, ({ assemblies }) => assemblies).map((path) => simpleNameOf(path));
}
