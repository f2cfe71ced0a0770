// Lists the projects of a .sln, .slnx or .slnf file, or of a folder.
import { basename, dirname, extname, sep } from 'node:path';
import { Unreadable, type Disk } from './disk.js';
import { parseJsonWithComments } from './json.js';
import { SolutionError } from './locate.js';
import { findMatches, parseGlob } from './msbuild/globs.js';
import { escape } from './msbuild/syntax.js';
import { resolvePath } from './paths.js';
import { descendants } from './xml.js';

export interface SolutionContent {
  readonly projects: readonly string[];
  /** The global properties that building through a solution file sets. */
  readonly properties: Readonly<Record<string, string>>;
}

const SLN_PROJECT = /^\s*Project\("[^"]*"\)\s*=\s*"[^"]*"\s*,\s*"([^"]*)"/gm;
const SOLUTION_FOLDER = '2150E333-8FDC-42A3-9474-1A3956D46DE8';
/** Shared projects only lend their files, and the others hold no code. */
const IGNORED_PROJECT = /\.(sh|vcxitems|dc|vd|deploy)proj$/i;

export class SolutionReader {
  private readonly json;

  constructor(private readonly disk: Disk) {
    this.json = disk.reader(parseJsonWithComments);
  }

  read(path: string): SolutionContent {
    if (path === this.disk.root) {
      const matches = findMatches(this.disk, parseGlob('**/*.*proj', path), [parseGlob('**/.*/**', path)]);
      const projects = matches.map((match) => match.path).filter((project) => /\.(cs|fs|vb)proj$/i.test(project));
      return { projects, properties: {} };
    }
    const extension = extname(path).toLowerCase();
    if (extension === '.csproj') return { projects: [this.disk.find(path) ?? path], properties: {} };
    if (extension === '.slnf') return this.readFilter(path);
    return this.contentOf(path, extension === '.slnx' ? this.readXml(path) : this.readText(path));
  }

  private readText(path: string): string[] {
    const text = required(path, this.disk.text(path));
    if (!text.includes('Microsoft Visual Studio Solution File'))
      throw new SolutionError(`${path} is not a solution: it lacks the header of one`);
    return [...text.matchAll(SLN_PROJECT)]
      .filter(([line]) => !line.toUpperCase().includes(SOLUTION_FOLDER))
      .map((match) => match[1]);
  }

  private readXml(path: string): string[] {
    const root = required(path, this.disk.xml(path));
    if (root.name !== 'Solution')
      throw new SolutionError(`${path} is not a solution: its root element is <${root.name}>`);
    return descendants(root).flatMap(({ name, attributes }) => (name === 'Project' && attributes.Path) || []);
  }

  private readFilter(path: string): SolutionContent {
    const filter = required(path, this.json(path)) as { solution?: { path?: unknown; projects?: unknown } } | undefined;
    const { path: solution, projects } = filter?.solution ?? {};
    if (typeof solution !== 'string' || !Array.isArray(projects))
      throw new SolutionError(
        `${path} is not a solution filter: it must be JSON with solution.path and solution.projects`,
      );
    return this.contentOf(resolvePath(dirname(path), solution), projects.map(String));
  }

  private contentOf(solution: string, written: readonly string[]): SolutionContent {
    const paths = written
      .filter((path) => /proj$/i.test(extname(path)) && !IGNORED_PROJECT.test(path))
      .map((path) => resolvePath(dirname(solution), path));
    return {
      projects: [...new Set(paths.map((path) => this.disk.find(path) ?? path))],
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
