// Which projects a central package version concerns, and which properties only hold such versions.
import type { ConfiguredProject } from '../../projects/configured-project.js';
import type { XmlElement } from '../../projects/io/xml.js';
import { keyOf } from '../../projects/msbuild/syntax.js';
import { addTo } from '../grouping.js';
import { type BuildElement, expanded, propertiesReadBy } from './build-elements.js';

/** The SDK references these by itself. */
export const IMPLICIT_PACKAGE = /FSharp\.Core|NETStandard\.Library|Microsoft\.NETCore\.App|Microsoft\.NET\.ILLink/i;
const PACKAGE_ITEM = /^(PackageVersion|PackageReference|GlobalPackageReference|PackageDownload)$/i;
/** The SDKs read these themselves, whatever else they are used for. */
const SDK_VERSION =
  /^(version(prefix|suffix)?|(package|assembly|file|informational|product|application|major|minor|patch|lang|runtimeframework|mstest|targetframework|targetplatform)version|.*implicitpackageversion|targetframeworks?|configuration)$/;

/** `id` is in lower case, or `*` for any package. */
export function mayUsePackage(project: ConfiguredProject, elements: readonly BuildElement[], id: string): boolean {
  const evaluation = project.evaluation.get();
  // An import that cannot be read, such as an SDK from NuGet, may add any reference.
  if (
    id === '*' ||
    evaluation.record.unread.length > 0 ||
    evaluation.itemPass.list('PackageReference').failures.length > 0
  )
    return true;
  if (IMPLICIT_PACKAGE.test(id) && (id !== 'fsharp.core' || !project.project.isCSharp)) return true;
  if (project.packageRequests.get().some(({ key }) => key === id)) return true;
  const conditional = elements
    .filter(
      ({ kind, element, isSettled }) => kind === 'item' && !isSettled && keyOf(element.name) === 'packagereference',
    )
    .flatMap((each) => expanded(each, each.element.attributes.Include ?? '').split(';'))
    .flatMap((name) => keyOf(name.trim()) || []);
  if (conditional.some((name) => name === id || name.includes('('))) return true;
  if (!evaluation.is('CentralPackageTransitivePinningEnabled', 'true')) return false;
  return conditional.length > 0 || mayDependOn(project, id);
}

/** Only a restore knows the dependencies of packages. Without a current one, any package may depend on any other. */
function mayDependOn(project: ConfiguredProject, id: string): boolean {
  const referenced = [...project.closure.get().values()].flatMap(({ configured }) => configured ?? []);
  const requests = [project, ...referenced].flatMap(({ packageRequests }) => packageRequests.get());
  if (requests.length === 0) return false;
  const assets = project.evaluation.get().disk.text(project.assetsPath.get());
  if (typeof assets !== 'string') return true;
  const restored = assets.toLowerCase();
  const isCurrent = project.packageRequests
    .get()
    .every(({ key, version }) => restored.includes(`"${key}/${keyOf(version)}`));
  return !isCurrent || restored.includes(`"${id}/`);
}

/**
 * The properties, in lower case, that are read only as the versions of packages, such as `$(PollyVersion)`.
 * Every project has them, but they matter only through the items that they end up in.
 */
export function versionVariablesOf(documents: readonly XmlElement[]): Set<string> {
  const feeds = new Map<string, string[]>();
  const variables = new Set<string>();
  const visit = (element: XmlElement, parent: XmlElement): void => {
    if (parent.name === 'PropertyGroup')
      for (const name of propertiesReadBy(element.text)) addTo(feeds, keyOf(element.name), name);
    if (!PACKAGE_ITEM.test(element.name) || parent.name !== 'ItemGroup') {
      for (const child of element.children) visit(child, element);
      return;
    }
    const texts = [...Object.entries(element.attributes), ...element.children.map(({ name, text }) => [name, text])];
    for (const [name, text = ''] of texts)
      if (/^Version(Override)?$/i.test(name!)) for (const read of propertiesReadBy(text)) variables.add(read);
  };
  for (const root of documents) visit(root, root);
  for (const name of variables)
    if (!SDK_VERSION.test(name)) for (const read of feeds.get(name) ?? []) variables.add(read);
  return new Set([...variables].filter((name) => !SDK_VERSION.test(name)));
}
