// Lists the projects of a .sln, .slnx or .slnf file, or of a folder.
import { basename, dirname, extname, sep } from 'node:path';
import type { Disk } from '../io/disk.js';
import { parseJsonWithComments } from '../io/json.js';
import { SolutionError } from '../locate.js';
import { findMatches, parseGlob } from '../msbuild/globs.js';
import { escape } from '../msbuild/syntax.js';
import { resolvePath } from '../io/paths.js';
import { mappingsOfSln, mappingsOfSlnx, platformOf, type PlatformMapping } from './solution-platforms.js';
import { lacksUnityProjects, unityProjectsIn } from './unity.js';
import { damageOf, Unreadable } from '../io/unreadable.js';
import { descendants } from '../io/xml.js';

export interface SolutionContent {
  readonly projects: readonly string[];
  /** The global properties that building through a solution file sets. */
  readonly properties: Readonly<Record<string, string>>;
  /** By project, for those that the solution never builds for Any CPU. */
  readonly platforms: ReadonlyMap<string, string>;
  /** The texts of the projects that have no project file. */
  readonly impliedProjects?: ReadonlyMap<string, string>;
}

interface Entry {
  /** As the solution writes it. */
  readonly path: string;
  readonly mappings: readonly PlatformMapping[];
}

const SLN_PROJECT = /^\s*Project\("[^"]*"\)\s*=\s*"[^"]*"\s*,\s*"([^"]*)"(?:\s*,\s*"([^"]*)")?/gm;
const SOLUTION_FOLDER = '2150E333-8FDC-42A3-9474-1A3956D46DE8';
/** Shared projects only lend their files, and the others hold no code. */
const IGNORED_PROJECT = /\.(sh|vcxitems|dc|vd|deploy)proj$/i;

export class SolutionReader {
  private readonly json;

  constructor(
    private readonly disk: Disk,
    private readonly configuration = 'Debug',
  ) {
    this.json = disk.reader(parseJsonWithComments);
  }

  read(path: string): SolutionContent {
    if (path === this.disk.root) return this.readFolder(path);
    const extension = extname(path).toLowerCase();
    if (extension === '.csproj')
      return { projects: [this.disk.find(path) ?? path], properties: {}, platforms: new Map() };
    if (extension === '.slnf') return this.readFilter(path);
    return this.contentOf(path, this.entriesOf(path));
  }

  private readFolder(path: string): SolutionContent {
    const matches = findMatches(this.disk, parseGlob('**/*.*proj', path), [parseGlob('**/.*/**', path)]);
    const projects = matches.map((match) => match.path).filter((project) => /\.(cs|fs|vb)proj$/i.test(project));
    const impliedProjects = lacksUnityProjects(this.disk, projects)
      ? unityProjectsIn(this.disk)
      : new Map<string, string>();
    return {
      projects: [...projects, ...impliedProjects.keys()],
      properties: {},
      platforms: new Map(),
      impliedProjects,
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
    const mappings = mappingsOfSln(text);
    return [...text.matchAll(SLN_PROJECT)]
      .filter(([line]) => !line.toUpperCase().includes(SOLUTION_FOLDER))
      .map(([, written, guid = '']) => ({ path: written, mappings: mappings.get(guid.toUpperCase()) ?? [] }));
  }

  private readXml(path: string): Entry[] {
    const root = required(path, this.disk.xml(path));
    if (root.name !== 'Solution')
      throw new SolutionError(`${path} is not a solution: its root element is <${root.name}>`);
    return descendants(root)
      .filter(({ name }) => name === 'Project')
      .map((project) => ({ path: project.attributes.Path ?? '', mappings: mappingsOfSlnx(root, project) }));
  }

  private readFilter(path: string): SolutionContent {
    const filter = required(path, this.json(path)) as { solution?: { path?: unknown; projects?: unknown } } | undefined;
    const { path: solution, projects } = filter?.solution ?? {};
    if (typeof solution !== 'string' || !Array.isArray(projects))
      throw new SolutionError(
        `${path} is not a solution filter: it must be JSON with solution.path and solution.projects`,
      );
    const filtered = resolvePath(dirname(path), solution);
    const entries = projects.map((project) => ({ path: String(project), mappings: [] }));
    const { platforms } = this.contentOf(filtered, this.disk.isFile(filtered) ? this.entriesOf(filtered) : []);
    return { ...this.contentOf(filtered, entries), platforms };
  }

  private contentOf(solution: string, entries: readonly Entry[]): SolutionContent {
    const projects = new Set<string>();
    const platforms = new Map<string, string>();
    for (const { path: written, mappings } of entries) {
      if (!/proj$/i.test(extname(written)) || IGNORED_PROJECT.test(written)) continue;
      const resolved = resolvePath(dirname(solution), written);
      const path = this.disk.find(resolved) ?? resolved;
      projects.add(path);
      const platform = platformOf(mappings, this.configuration);
      if (platform) platforms.set(path, platform);
    }
    return {
      projects: [...projects],
      platforms,
      properties: {
        SolutionDir: escape(dirname(solution) + sep),
        SolutionPath: escape(solution),
        SolutionFileName: escape(basename(solution)),
        SolutionName: escape(basename(solution, extname(solution))),
        SolutionExt: extname(solution),
      },
    };
  }
}

function required<T>(path: string, content: T | Unreadable): T {
  if (!(content instanceof Unreadable)) return content;
  throw new SolutionError(`${path}${content.line === undefined ? '' : `(${content.line})`} ${content.cause}`);
}
