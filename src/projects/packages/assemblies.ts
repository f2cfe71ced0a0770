// Gathers the assemblies that the compiler gets: those of frameworks, packages and Reference items, less the conflicts.
import { basename, join } from 'node:path';
import type { Disk } from '../io/disk.js';
import {
  isAtLeast,
  NET_CORE,
  NET_FRAMEWORK,
  NET_STANDARD,
  parseFramework,
  type Framework,
} from '../versioning/frameworks.js';
import { gather } from '../lists.js';
import { memoizeByObject, memoizeByText } from '../caching/memo.js';
import type { Analyzer, AssemblyReference, FrameworkRequest, Gap } from '../model.js';
import type { Item } from '../msbuild/item.js';
import { childPath, resolvePath, withNativeSlashes } from '../io/paths.js';
import { NOT_RESTORED, RESTORE } from '../units/remedies.js';
import { formatVersion, versionFolderOf } from '../versioning/versions.js';
import { isFrameworkAssembly, isInPack } from './known-packages.js';
import type { PackageSet } from './package-store.js';
import { aliasesOf, type PackageRequest, type ResolvedPackage } from './package.js';
import { frameworkOutranks } from './platforms.js';
import {
  assemblyBringsFacades,
  bringsFacades,
  facadeFoldersOf,
  FACADES_IN_FRAMEWORK,
  POSSIBLE_FACADES,
  UNSEEN_FACADES,
} from './standard-facades.js';
import { simpleNameOf, TargetingPacks, type PackName, type TargetingPack } from './targeting-packs.js';

interface AssemblyQuery {
  readonly folder: string;
  readonly framework: Framework;
  readonly packs: readonly PackName[];
  readonly packageSet: PackageSet;
  readonly requests: readonly PackageRequest[];
  readonly referenceItems: readonly Item[];
  /** The frameworks of the projects that it references. */
  readonly referencedFrameworks: readonly Framework[];
  /** Whether the project itself asks for the .NET Standard facades, or refuses them. */
  readonly wantsFacades: boolean | undefined;
}

interface AssemblySet {
  readonly assemblies: readonly AssemblyReference[];
  readonly embeddedFrameworks: readonly FrameworkRequest[];
  readonly analyzers: readonly Analyzer[];
  readonly gaps: readonly Gap[];
}

const MAX_NAMED_ASSEMBLIES = 5;
const FIND_ASSEMBLY = 'build or install it, or correct its HintPath';
const MANY_MISSING: Gap = {
  cause: 'many of its referenced assemblies were not found',
  remedy: FIND_ASSEMBLY,
  supplies: 'types',
};
const NO_ALIASES: readonly string[] = [];

/** `name` is the simple name, in lower case. */
interface NamedReference {
  readonly name: string;
  readonly reference: AssemblyReference;
}

const plainReferenceTo = memoizeByText((path): AssemblyReference => ({ path, aliases: NO_ALIASES }));

const referencesOf = memoizeByObject(({ folder, assemblies }: ResolvedPackage): readonly NamedReference[] =>
  assemblies.map((path) => ({
    name: simpleNameOf(path),
    reference: plainReferenceTo(childPath(folder, withNativeSlashes(path))),
  })),
);

export class AssemblyResolver {
  private readonly targetingPacks: TargetingPacks;

  constructor(private readonly disk: Disk) {
    this.targetingPacks = new TargetingPacks(disk);
  }

  resolve(query: AssemblyQuery): AssemblySet {
    const { packageSet, packs } = query;
    const isStandard = [NET_CORE, NET_FRAMEWORK, NET_STANDARD].includes(query.framework.identifier);
    const framework = isStandard ? query.framework : parseFramework('netstandard2.1');
    const found = packs.map((name) => this.targetingPacks.find(name, framework, packageSet.packageFolders));
    const isProvided = (name: string) =>
      packs.some((pack, index) => {
        if (pack === 'NETFramework')
          return name !== 'system.net.http' && !name.includes('compression') && isInPack(pack, framework, name);
        return found[index]?.assemblies.has(name) ?? isInPack(pack, framework, name);
      });
    const own = packageAssemblies(query, isProvided);
    const gaps: Gap[] = [];
    const frameworkNames = new Set([
      'mscorlib',
      ...(isAtLeast(framework, NET_FRAMEWORK, 3, 5) ? ['System.Core'] : []),
      ...gather(packageSet.packages, (used) => used.frameworkAssemblies),
    ]);
    for (const item of query.referenceItems) {
      const name = item.identity.split(',')[0].trim();
      const path = this.locate(item, query);
      const simpleName = simpleNameOf(path ?? withNativeSlashes(name));
      if (path && !own.has(simpleName) && (packs[0] === 'NETFramework' || !isProvided(simpleName)))
        own.set(simpleName, { path, aliases: aliasesOf(item) });
      if (path || own.has(simpleName)) continue;
      const isOfFramework =
        item.get('HintPath') === '' && (found[0]?.assemblies.has(simpleName) || isFrameworkAssembly(name));
      if (isOfFramework) frameworkNames.add(name);
      else gaps.push(missingReferenceGap(item, name));
    }
    const facadeGaps = this.addFacades(query, own, frameworkNames, gaps.length > 0);
    const assemblyNames =
      packs[0] === 'NETFramework'
        ? [...frameworkNames].filter((name) => !own.has(name.toLowerCase())).sort()
        : undefined;
    const version = formatVersion(framework.version, 2);
    const realPacks = found.filter((pack) => pack !== undefined);
    return {
      assemblies: this.sharedList(realPacks, assemblyNames, own),
      embeddedFrameworks: packs.filter((_, index) => !found[index]).map((pack) => ({ pack, version, assemblyNames })),
      analyzers: gather([...realPacks, ...packageSet.packages], ({ analyzers }) => analyzers),
      gaps: [...summarized(gaps), ...facadeGaps],
    };
  }

  /** Adds the .NET Standard facades to `own`; with no SDK, adds their equivalents to `frameworkNames` and returns a gap. */
  private addFacades(
    { framework, referencedFrameworks, wantsFacades, packageSet }: AssemblyQuery,
    own: Map<string, AssemblyReference>,
    frameworkNames: Set<string>,
    lacksReferences: boolean,
  ): Gap[] {
    const folders = facadeFoldersOf(framework);
    if (folders.length === 0 || wantsFacades === false) return [];
    const verdicts = [...own.values()].map(({ path }) => assemblyBringsFacades(path));
    if (!wantsFacades && !referencedFrameworks.some(bringsFacades) && !verdicts.includes('yes'))
      return verdicts.includes('maybe') || lacksReferences || packageSet.gaps.length > 0 ? [POSSIBLE_FACADES] : [];
    const facades = this.targetingPacks.standardFacades(folders);
    for (const [name, path] of facades) if (!own.has(name)) own.set(name, plainReferenceTo(path));
    if (facades.size > 0) return [];
    for (const name of FACADES_IN_FRAMEWORK) frameworkNames.add(name);
    return [UNSEEN_FACADES];
  }

  private locate(item: Item, { folder, packageSet }: AssemblyQuery): string | undefined {
    const written = item.get('HintPath') || (/\.(dll|exe|winmd)$/i.test(item.identity) ? item.identity : '');
    if (written === '') return undefined;
    const found = this.disk.findListed(resolvePath(folder, written));
    const restored = /[\\/]packages[\\/]([^\\/]+?)\.(\d+(?:\.\d+){1,3}(?:-[^\\/]*)?)[\\/](.+)$/i.exec(written);
    if (found || !restored) return found;
    // What packages.config would restore beside the solution may be in the shared package folder already.
    const [, id, version, rest] = restored;
    return this.disk.findListed(
      join(packageSet.packageFolders[0], id.toLowerCase(), versionFolderOf(version), withNativeSlashes(rest)),
    );
  }

  /** Units with the same assemblies get the same list, so that what is built from it can be shared too. */
  private sharedList(
    packs: readonly TargetingPack[],
    names: readonly string[] | undefined,
    own: ReadonlyMap<string, AssemblyReference>,
  ): readonly AssemblyReference[] {
    const ownKeys = Array.from(own.values(), ({ path, aliases }) =>
      aliases.length === 0 ? path : `${path}=${aliases}`,
    );
    const key = [...packs.map((pack) => pack.folder + pack.assemblies.size), names, ...ownKeys].join('\0');
    return this.disk.remember(`assemblies ${key}`, () => withoutConflicts(packs, names, own));
  }
}

/** A later pack replaces an earlier one's assembly, as WPF does with WindowsBase, and the unit's own replace both. */
function withoutConflicts(
  packs: readonly TargetingPack[],
  names: readonly string[] | undefined,
  own: ReadonlyMap<string, AssemblyReference>,
): AssemblyReference[] {
  const wanted = names && new Set(names.map((name) => name.toLowerCase()));
  const chosen = new Map<string, AssemblyReference>();
  for (const { assemblies, facades } of packs) {
    assemblies.forEach((path, name) => (!wanted || wanted.has(name)) && chosen.set(name, plainReferenceTo(path)));
    facades.forEach((path, name) => chosen.set(name, plainReferenceTo(path)));
  }
  own.forEach((reference, name) => chosen.set(name, reference));
  return [...chosen.values()];
}

/** By simple name, in lower case. */
function packageAssemblies(
  { packageSet, requests, framework }: AssemblyQuery,
  isProvided: (name: string) => boolean,
): Map<string, AssemblyReference> {
  const aliased = requests.filter(({ aliases }) => aliases.length > 0);
  const references = new Map<string, AssemblyReference>();
  packageSet.packages.forEach((used) => {
    const aliases = aliased.find(({ key }) => key === used.key)?.aliases;
    referencesOf(used).forEach(({ name, reference }) => {
      if (isProvided(name) && frameworkOutranks(framework, used.version)) return;
      references.set(name, aliases ? { ...reference, aliases } : reference);
    });
  });
  return references;
}

function summarized(missing: readonly Gap[]): readonly Gap[] {
  if (missing.length <= MAX_NAMED_ASSEMBLIES) return missing;
  return [missing[0].cause === NOT_RESTORED.cause ? missing[0] : MANY_MISSING];
}

function missingReferenceGap(item: Item, name: string): Gap {
  if (/(^|[\\/])packages[\\/]/i.test(item.get('HintPath')))
    return {
      cause: NOT_RESTORED.cause,
      remedy: `${RESTORE}, or \`nuget restore\` for packages.config`,
      supplies: 'types',
    };
  return {
    cause: `the referenced assembly ${basename(withNativeSlashes(name))} was not found`,
    remedy: FIND_ASSEMBLY,
    supplies: 'types',
  };
}
