// Lists the projects of a .sln, .slnx or .slnf file, or of a folder.
import { basename, dirname, extname, join, sep } from 'node:path';
import type { Disk } from '../io/disk.js';
import { parseJsonWithComments } from '../io/json.js';
import { SolutionError } from '../locate.js';
import { findMatches, parseGlob } from '../msbuild/globs.js';
import { escape } from '../msbuild/syntax.js';
import { resolvePath } from '../io/paths.js';
import {
  configurationMapOfSln,
  configurationMapOfSlnx,
  type Configuration,
  type ProjectConfiguration,
} from './solution-configurations.js';
import type { FileBasedApps } from './file-based-apps.js';
import { looseProject } from './implied-project.js';
import { lacksUnityProjects, unityProjectsIn } from './unity.js';
import { damageOf, Unreadable } from '../io/unreadable.js';
import { descendants } from '../io/xml.js';

export interface SolutionContent {
  readonly projects: readonly string[];
  /** The global properties that building through a solution file sets. */
  readonly properties: Readonly<Record<string, string>>;
  /** By project. Undefined without a solution file. */
  readonly configurations?: ReadonlyMap<string, ProjectConfiguration>;
  /** By project, the others that the solution has built before it. */
  readonly dependencies?: ReadonlyMap<string, readonly string[]>;
  /** The project that stands for a folder's sources, if it has no project file. */
  readonly loose?: string;
  /** The texts of the projects that have no project file. */
  readonly impliedProjects?: ReadonlyMap<string, string>;
}

interface Entry {
  /** As the solution writes it. */
  readonly path: string;
  readonly configuration: ProjectConfiguration;
  readonly dependencies: readonly string[];
}

const SLN_PROJECT = /^\s*Project\("[^"]*"\)\s*=\s*"[^"]*"\s*,\s*"([^"]*)"(?:\s*,\s*"([^"]*)")?/gm;
const SLN_DEPENDENCIES = /ProjectSection\(ProjectDependencies\)([^]*?)EndProjectSection/;
const SOLUTION_FOLDER = '2150E333-8FDC-42A3-9474-1A3956D46DE8';
/** Shared projects are compiled only through their importers, and the others hold no code. */
const IGNORED_PROJECT = /\.(sh|vcxitems|dc|vd|deploy)proj$/i;

export class SolutionReader {
  private readonly json;

  constructor(
    private readonly disk: Disk,
    private readonly apps: FileBasedApps,
    private readonly requested: () => Partial<Configuration>,
  ) {
    this.json = disk.reader(parseJsonWithComments);
  }

  read(path: string): SolutionContent {
    if (path === this.disk.root) return this.readFolder(path);
    const extension = extname(path).toLowerCase();
    if (extension === '.csproj' || extension === '.cs')
      return { projects: [this.disk.find(path) ?? path], properties: {} };
    if (extension === '.slnf') return this.readFilter(path);
    return this.contentOf(path, this.entriesOf(path));
  }

  private readFolder(path: string): SolutionContent {
    const matches = findMatches(this.disk, parseGlob('**/*.*proj', path), [parseGlob('**/.*/**', path)]);
    const projects = matches.map((match) => match.path).filter((project) => /\.(cs|fs|vb)proj$/i.test(project));
    const impliedProjects = lacksUnityProjects(this.disk, projects) ? unityProjectsIn(this.disk) : undefined;
    if (impliedProjects?.size)
      return { projects: [...projects, ...impliedProjects.keys()], properties: {}, impliedProjects };
    const apps = this.apps.findIn(path, projects);
    if (projects.length > 0) return { projects: [...projects, ...apps], properties: {} };
    const taken = new Set(apps.flatMap((app) => this.apps.sourcesOf(app)));
    const sources = findMatches(this.disk, parseGlob('**/*.cs', path), [parseGlob('**/.*/**', path)]);
    if (apps.length > 0 && sources.every((source) => taken.has(source.path))) return { projects: apps, properties: {} };
    const loose = join(path, `${basename(path)}.csproj`);
    return {
      projects: [loose, ...apps],
      properties: {},
      loose,
      impliedProjects: new Map([[loose, looseProject([...taken])]]),
    };
  }

  private entriesOf(path: string): Entry[] {
    return extname(path).toLowerCase() === '.slnx' ? this.readXml(path) : this.readText(path);
  }

  private readText(path: string): Entry[] {
    const text = required(path, this.disk.text(path));
    required(path, damageOf(text));
    if (!text.includes('Microsoft Visual Studio Solution File'))
      throw new SolutionError(`${path} is not a solution: it lacks the header of one`);
    const configurationOf = configurationMapOfSln(text, this.requested());
    const headers = [...text.matchAll(SLN_PROJECT)];
    const pathsByGuid = new Map(headers.map(([, written, guid = '']) => [guid.toUpperCase(), written]));
    return headers.flatMap(({ 0: line, 1: written, 2: guid = '', index }, position) => {
      if (line.toUpperCase().includes(SOLUTION_FOLDER)) return [];
      const section = SLN_DEPENDENCIES.exec(text.slice(index, headers[position + 1]?.index))?.[1] ?? '';
      const guids = section.toUpperCase().match(/\{[^}]*\}(?=\s*=)/g) ?? [];
      const dependencies = guids.flatMap((other) => pathsByGuid.get(other) ?? []);
      return { path: written, configuration: configurationOf(guid.toUpperCase()), dependencies };
    });
  }

  private readXml(path: string): Entry[] {
    const root = required(path, this.disk.xml(path));
    if (root.name !== 'Solution')
      throw new SolutionError(`${path} is not a solution: its root element is <${root.name}>`);
    const configurationOf = configurationMapOfSlnx(root, this.requested());
    return descendants(root)
      .filter(({ name }) => name === 'Project')
      .map((project) => ({
        path: project.attributes.Path ?? '',
        configuration: configurationOf(project),
        dependencies: project.children.flatMap(
          ({ name, attributes }) => (name === 'BuildDependency' && attributes.Project) || [],
        ),
      }));
  }

  private readFilter(path: string): SolutionContent {
    const filter = required(path, this.json(path)) as { solution?: { path?: unknown; projects?: unknown } } | undefined;
    const { path: solution, projects } = filter?.solution ?? {};
    if (typeof solution !== 'string' || !Array.isArray(projects))
      throw new SolutionError(
        `${path} is not a solution filter: it must be JSON with solution.path and solution.projects`,
      );
    const filtered = resolvePath(dirname(path), solution);
    const entries = this.disk.isFile(filtered) ? this.entriesOf(filtered) : [];
    return this.contentOf(filtered, entries, projects.map(String));
  }

  /** `chosen` are the paths that a filter keeps. */
  private contentOf(
    solution: string,
    entries: readonly Entry[],
    chosen = entries.map(({ path }) => path),
  ): SolutionContent {
    const resolve = (written: string) => {
      const path = resolvePath(dirname(solution), written);
      return this.disk.find(path) ?? path;
    };
    const projects = new Set(chosen.filter(isProject).map(resolve));
    const listed = entries.filter(({ path }) => isProject(path));
    const chosenAmong = (paths: readonly string[]) =>
      paths
        .filter(isProject)
        .map(resolve)
        .filter((path) => projects.has(path));
    return {
      projects: [...projects],
      configurations:
        listed.length === 0
          ? undefined
          : new Map(listed.map(({ path, configuration }) => [resolve(path), configuration])),
      dependencies: new Map(listed.map(({ path, dependencies }) => [resolve(path), chosenAmong(dependencies)])),
      properties: {
        BuildingSolutionFile: 'true',
        SolutionDir: escape(dirname(solution) + sep),
        SolutionPath: escape(solution),
        SolutionFileName: escape(basename(solution)),
        SolutionName: escape(basename(solution, extname(solution))),
        SolutionExt: extname(solution),
      },
    };
  }
}

function isProject(path: string): boolean {
  return /proj$/i.test(extname(path)) && !IGNORED_PROJECT.test(path);
}

function required<T>(path: string, content: T | Unreadable): T {
  if (!(content instanceof Unreadable)) return content;
  throw new SolutionError(`${path}${content.line === undefined ? '' : `(${content.line})`} ${content.cause}`);
}
