// Finds the .editorconfig and .globalconfig files of a unit, and flattens their severities into one list of rules.
import { basename, dirname, sep } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { ComputedTable } from '../caching/computed.js';
import type { Disk } from '../io/disk.js';
import { isBelow } from '../io/paths.js';
import { Unreadable } from '../io/unreadable.js';
import type { ConfiguredSeverity, SeverityRule } from '../model.js';
import type { Evaluation } from '../msbuild/evaluation.js';
import { parseConfigFile, type ConfigFile, type Severities } from './config-file.js';
import { literalPattern, sectionPattern } from './section-names.js';

interface LocatedConfig extends ConfigFile {
  readonly folder: string;
}

const EDITOR_CONFIG = '.editorconfig';
const GLOBAL_CONFIG = '.globalconfig';
/** Other global files have level 0. */
const LEVEL_OF_GLOBAL_CONFIG = 100;

export class AnalyzerConfigs {
  private readonly read;
  /** By folder, the files of either name in it and above it. */
  private readonly filesAbove: ComputedTable<readonly string[]>;

  constructor(disk: Disk) {
    this.read = disk.reader(parseConfigFile);
    this.filesAbove = disk.table((folder) => {
      const above = folder === dirname(folder) ? [] : this.filesAbove.get(dirname(folder));
      const own = [EDITOR_CONFIG, GLOBAL_CONFIG].flatMap((name) => {
        // On Linux, the compiler does not find another spelling.
        const path = disk.probeIn(folder, name);
        return path !== undefined && (process.platform !== 'linux' || basename(path) === name) ? path : [];
      });
      return own.length === 0 ? above : [...above, ...own];
    }, isDeepStrictEqual);
  }

  /** The last rule that matches a file and names a code decides. */
  rulesOf(evaluation: Evaluation, sources: readonly string[]): SeverityRule[] {
    const configs = this.pathsOf(evaluation, sources).flatMap((path): LocatedConfig[] => {
      const file = this.read(path);
      if (file instanceof Unreadable) return [];
      const folder = dirname(path);
      if (basename(path).toLowerCase() !== GLOBAL_CONFIG) return [{ ...file, folder }];
      return [{ ...file, folder, isGlobal: true, globalLevel: file.globalLevel ?? LEVEL_OF_GLOBAL_CONFIG }];
    });
    return [
      ...globalRules(configs.filter(({ isGlobal }) => isGlobal)),
      ...sectionRules(configs.filter(({ isGlobal }) => !isGlobal)),
    ];
  }

  private pathsOf(evaluation: Evaluation, sources: readonly string[]): string[] {
    const folders = new Set(sources.map((path) => path.slice(0, path.lastIndexOf(sep) + 1)));
    const found = new Set([...folders].flatMap((folder) => this.filesAbove.get(dirname(`${folder}_`))));
    const findsLocal = !evaluation.is('DiscoverEditorConfigFiles', 'false');
    const findsGlobal = !evaluation.is('DiscoverGlobalAnalyzerConfigFiles', 'false');
    const listed = [
      ...evaluation.items('EditorConfigFiles'),
      ...(findsGlobal ? evaluation.items('GlobalAnalyzerConfigFiles') : []),
    ];
    const discovered = [...found].filter((path) => (path.endsWith(sep + GLOBAL_CONFIG) ? findsGlobal : findsLocal));
    return [...new Set([...discovered, ...listed.map(({ fullPath }) => fullPath)])];
  }
}

/** A section of a global file is named by the full path of one source file. */
function globalRules(configs: readonly LocatedConfig[]): SeverityRule[] {
  const names = new Set(configs.flatMap(({ sections }) => sections.map(({ name }) => name)));
  const rules = [{ pattern: '', severities: mergeByLevel(configs, ({ preamble }) => preamble) }];
  for (const name of names) {
    const severitiesOf = ({ sections }: ConfigFile) => sections.findLast((other) => other.name === name)?.severities;
    const pattern = `^${literalPattern(name.replace(/\\(.)/g, '$1'))}$`;
    if (/^([a-z]:)?\//i.test(name)) rules.push({ pattern, severities: mergeByLevel(configs, severitiesOf) });
  }
  return rules.filter(({ severities }) => Object.keys(severities).length > 0);
}

/** The highest level wins. A code that two files of that level set is left unset, even if they agree. */
function mergeByLevel(
  configs: readonly ConfigFile[],
  severitiesOf: (config: ConfigFile) => Severities | undefined,
): Severities {
  const winners = new Map<string, { level: number; severity: ConfiguredSeverity | undefined }>();
  for (const config of configs) {
    const level = config.globalLevel ?? 0;
    for (const [code, severity] of Object.entries(severitiesOf(config) ?? {})) {
      const highest = winners.get(code)?.level ?? -Infinity;
      if (level >= highest) winners.set(code, { level, severity: level > highest ? severity : undefined });
    }
  }
  return Object.fromEntries([...winners].flatMap(([code, { severity }]) => (severity ? [[code, severity]] : [])));
}

/** Outer files come first, and do not reach below a file that says `root = true`. */
function sectionRules(configs: readonly LocatedConfig[]): SeverityRule[] {
  const roots = configs.filter(({ isRoot }) => isRoot).map(({ folder }) => folder);
  return configs
    .toSorted((left, right) => left.folder.length - right.folder.length)
    .flatMap(({ folder, sections }) => {
      const exceptions = roots
        .filter((root) => root !== folder && isBelow(folder, root))
        .map((root) => `(?!${folderPattern(root)}/)`);
      return sections.flatMap(({ name, severities }) => {
        const files = sectionPattern(name);
        return files ? { pattern: `^${exceptions.join('')}${folderPattern(folder)}${files}$`, severities } : [];
      });
    });
}

function folderPattern(folder: string): string {
  return literalPattern(withForwardSlashes(folder));
}

/** Without a trailing slash, even for the root of a drive. */
export function withForwardSlashes(folder: string): string {
  return folder.replaceAll(sep, '/').replace(/\/$/, '');
}
