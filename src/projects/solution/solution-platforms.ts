// The platform that a solution builds a project for, where it never builds that project for Any CPU.
import type { XmlElement } from '../io/xml.js';

/** One line of a solution's table: under this configuration and platform, the project gets that platform. */
export interface PlatformMapping {
  /** `*` stands for any. */
  readonly configuration: string;
  readonly platform: string;
  readonly projectPlatform: string;
}

const SLN_MAPPING = /^\s*(\{[^}\r\n]*\})\.([^|\r\n]*)\|([^=\r\n]*)\.ActiveCfg\s*=[^|\r\n]*\|(.*)/gm;
const ANY_CPU = /^Any ?CPU$/i;

/** By the project's GUID, in upper case. */
export function mappingsOfSln(text: string): Map<string, PlatformMapping[]> {
  const byProject = new Map<string, PlatformMapping[]>();
  for (const [, guid, configuration, platform, projectPlatform] of text.matchAll(SLN_MAPPING)) {
    const mapping = { configuration, platform, projectPlatform: projectPlatform.trim() };
    if (!byProject.get(guid.toUpperCase())?.push(mapping)) byProject.set(guid.toUpperCase(), [mapping]);
  }
  return byProject;
}

/** A .slnx states only the exceptions: under a platform that no rule covers, a project gets Any CPU. */
export function mappingsOfSlnx(solution: XmlElement, project: XmlElement): PlatformMapping[] {
  const platformsIn = (parent: XmlElement | undefined) =>
    parent?.children.filter(({ name }) => name === 'Platform') ?? [];
  const rules = platformsIn(project).map(({ attributes: { Solution = '*|*', Project = 'AnyCPU' } }) => {
    const [configuration, platform = '*'] = Solution.split('|');
    return { configuration, platform, projectPlatform: Project };
  });
  if (rules.length === 0) return [];
  const declared = platformsIn(solution.children.find(({ name }) => name === 'Configurations'));
  return (declared.length > 0 ? declared.map(({ attributes }) => attributes.Name ?? '') : ['Any CPU']).flatMap(
    (platform) => {
      const covering = rules.filter((rule) => rule.platform === '*' || rule.platform === platform);
      if (covering.length === 0) return { configuration: '*', platform, projectPlatform: 'AnyCPU' };
      return covering.map((rule) => ({ ...rule, platform }));
    },
  );
}

/** Like MSBuild, it prefers the solution's Mixed Platforms, then its Any CPU, then the first. */
export function platformOf(mappings: readonly PlatformMapping[], configuration: string): string | undefined {
  if (mappings.some(({ projectPlatform }) => ANY_CPU.test(projectPlatform))) return undefined;
  const fitting = mappings.filter((mapping) =>
    ['*', configuration.toLowerCase()].includes(mapping.configuration.toLowerCase()),
  );
  const chosen =
    fitting.find(({ platform }) => platform === 'Mixed Platforms') ??
    fitting.find(({ platform }) => ANY_CPU.test(platform)) ??
    fitting.at(0);
  return chosen?.projectPlatform;
}
