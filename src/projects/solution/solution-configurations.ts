// Maps a solution's configuration and platform to those of each project, as a build of the solution does.
import type { XmlElement } from '../io/xml.js';

export interface Configuration {
  readonly configuration: string;
  readonly platform: string;
}

export interface ProjectConfiguration extends Configuration {
  /** False if the solution's build skips the project. */
  readonly isBuilt: boolean;
}

/** `Project` identifies a project in the solution's own terms: a GUID, or an element. */
export type ConfigurationMap<Project> = (project: Project) => ProjectConfiguration;

const SLN_CONFIGURATION = /^\s*([^|={\r\n]+)\|([^=\r\n]+?)\s*=\s*\1\|\2\s*$/gm;
const SLN_MAPPING = /^\s*(\{[^}\r\n]*\})\.([^|\r\n]*)\|([^=\r\n]*)\.(ActiveCfg|Build\.0)\s*=([^|\r\n]*)\|?(.*)/gim;
const ANY_CPU = 'Any CPU';

export function configurationMapOfSln(text: string, requested: Partial<Configuration>): ConfigurationMap<string> {
  const rows = [...text.matchAll(SLN_MAPPING)];
  const declared = [...text.matchAll(SLN_CONFIGURATION)].map(([, configuration, platform]) => ({
    configuration,
    platform,
  }));
  const mentioned = () => rows.map(([, , configuration, platform]) => ({ configuration, platform }));
  const active = chooseConfiguration(declared.length > 0 ? declared : mentioned(), requested);
  const mapped = new Map<string, Configuration>();
  const built = new Set<string>();
  for (const [, guid, configuration, platform, kind, projectConfiguration, projectPlatform] of rows) {
    if (!isSame(configuration, active.configuration) || !isSame(platform, active.platform)) continue;
    if (!isSame(kind, 'ActiveCfg')) built.add(guid.toUpperCase());
    else
      mapped.set(guid.toUpperCase(), { configuration: projectConfiguration.trim(), platform: projectPlatform.trim() });
  }
  return (guid) => {
    const { configuration, platform } = mapped.get(guid) ?? active;
    // A file without a single Build.0 line was not written by a tool, and is not meant to build nothing.
    const isBuilt = built.has(guid) || built.size === 0 || !mapped.has(guid);
    return { configuration, platform: projectPlatformOf(platform), isBuilt };
  };
}

/** A .slnx states only the exceptions. By default a project gets the solution's configuration, and Any CPU. */
export function configurationMapOfSlnx(
  solution: XmlElement,
  requested: Partial<Configuration>,
): ConfigurationMap<XmlElement> {
  const section = solution.children.find(({ name }) => name === 'Configurations');
  const declared = (kind: string, defaults: string[]) => {
    const names = childrenNamed(section, kind).map(({ attributes }) => attributes.Name ?? '');
    return names.length > 0 ? names.sort(compareIgnoringCase) : defaults;
  };
  const platforms = declared('Platform', [ANY_CPU]);
  const active = chooseConfiguration(
    declared('BuildType', ['Debug', 'Release']).flatMap((configuration) =>
      platforms.map((platform) => ({ configuration, platform })),
    ),
    requested,
  );
  const applies = ({ attributes: { Solution = '' } }: XmlElement) => {
    const [configuration, platform] = Solution.split('|').map((part) => (part === '*' ? '' : part));
    return (
      (!configuration || isSame(configuration, active.configuration)) &&
      (!platform || isSame(platform, active.platform))
    );
  };
  return (project) => {
    const ruleFor = (kind: string) =>
      childrenNamed(project, kind)
        .filter(applies)
        .sort((left, right) => compareIgnoringCase(left.attributes.Solution ?? '', right.attributes.Solution ?? ''))
        .at(-1)?.attributes.Project;
    const mapped = (kind: string, own: string) => (ruleFor(kind) === '*' ? own : ruleFor(kind));
    return {
      configuration: mapped('BuildType', active.configuration) ?? active.configuration,
      platform: projectPlatformOf(mapped('Platform', active.platform) ?? ANY_CPU),
      isBuilt: !isSame(ruleFor('Build') ?? '', 'false'),
    };
  };
}

/** MSBuild prefers Debug, and Mixed Platforms or else Any CPU. Without those it takes the first. */
function chooseConfiguration(declared: readonly Configuration[], requested: Partial<Configuration>): Configuration {
  const choose = (names: readonly string[], wanted: string | undefined, preferred: readonly string[]) => {
    const find = (name: string) => names.find((other) => isSame(other, name));
    if (wanted) return find(wanted) ?? wanted;
    return preferred.map(find).find(Boolean) ?? names.at(0) ?? preferred[preferred.length - 1];
  };
  const configuration = choose(
    declared.map((each) => each.configuration),
    requested.configuration,
    ['Debug'],
  );
  const platforms = declared.filter((each) => each.configuration === configuration).map((each) => each.platform);
  return { configuration, platform: choose(platforms, requested.platform, ['Mixed Platforms', ANY_CPU]) };
}

function projectPlatformOf(platform: string): string {
  return isSame(platform, ANY_CPU) ? 'AnyCPU' : platform;
}

function childrenNamed(parent: XmlElement | undefined, name: string): XmlElement[] {
  return parent?.children.filter((child) => child.name === name) ?? [];
}

function isSame(left: string, right: string): boolean {
  return left.toLowerCase() === right.toLowerCase();
}

function compareIgnoringCase(left: string, right: string): number {
  return Number(left.toUpperCase() > right.toUpperCase()) - Number(left.toUpperCase() < right.toUpperCase());
}
