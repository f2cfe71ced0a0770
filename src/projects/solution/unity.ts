// A Unity game or package keeps no project files: its editor writes one for each assembly definition, as this does.
import { dirname, join } from 'node:path';
import type { Disk } from '../io/disk.js';
import { escapeXml, impliedProject } from './implied-project.js';
import { parseJsonWithComments } from '../io/json.js';
import { findMatches, parseGlob } from '../msbuild/globs.js';
import { escape } from '../msbuild/syntax.js';
import { isBelow } from '../io/paths.js';
import { Unreadable } from '../io/unreadable.js';

/** An `.asmdef` file, or an `.asmref`, which adds its folder to the assembly that it names. */
interface Definition {
  readonly path: string;
  readonly folder: string;
  /** Its name, and its GUID in the form of a reference. */
  readonly keys: readonly string[];
  readonly references: readonly string[];
  readonly addsTo: string | undefined;
}

interface Assembly {
  readonly name: string;
  readonly folders: readonly string[];
  readonly references: readonly Definition[];
}

/** Unity ignores the first two; the last holds its caches. */
const IGNORED = ['**/.*/**', '**/*~/**', '**/Library/PackageCache/**'];
const VERSION_FILE = 'ProjectSettings/ProjectVersion.txt';
const DEFAULT_YEAR = 2022;
const FIRST_YEAR = 2017;

/** The editor writes its projects into the game's own folder. Any below it are tools. */
export function lacksUnityProjects(disk: Disk, projects: readonly string[]): boolean {
  if (projects.some((path) => dirname(path) === disk.root)) return false;
  return projects.length === 0 || disk.isFile(join(disk.root, VERSION_FILE));
}

/** The text of a project, by the path that stands for it. Empty for a folder that has nothing of Unity. */
export function unityProjectsIn(disk: Disk): Map<string, string> {
  const ignored = IGNORED.map((pattern) => parseGlob(pattern, disk.root));
  const find = (pattern: string) => findMatches(disk, parseGlob(pattern, disk.root), ignored).map(({ path }) => path);
  const versionFiles = find(`**/${VERSION_FILE}`);
  const all = [...find('**/*.asmdef'), ...find('**/*.asmref')].map((path) => readDefinition(disk, path));
  const definitions = all.filter(({ addsTo }) => addsTo === undefined);
  const defines = definesOf(versionFiles.length > 0 ? textOf(disk, versionFiles[0]) : '');
  const projects = new Map<string, string>();
  for (const { path, folder, keys, references } of definitions) {
    const added = all.filter(({ addsTo }) => addsTo !== undefined && keys.includes(addsTo));
    const assembly = {
      name: keys[0],
      folders: [folder, ...added.map((other) => other.folder)],
      references: references.flatMap((key) => definitions.find((other) => other.keys.includes(key)) ?? []),
    };
    projects.set(path, projectOf(assembly, all, defines));
  }
  for (const game of versionFiles.map((path) => dirname(dirname(path)))) {
    const references = definitions.filter(({ path }) => isBelow(game, path));
    const assembly = { name: 'Assembly-CSharp', folders: [join(game, 'Assets')], references };
    if (!all.some(({ folder }) => folder === assembly.folders[0]))
      projects.set(join(game, `${assembly.name}.csproj`), projectOf(assembly, all, defines));
  }
  return projects;
}

function textOf(disk: Disk, path: string): string {
  const text = disk.text(path);
  return text instanceof Unreadable ? '' : text;
}

function readDefinition(disk: Disk, path: string): Definition {
  const json = parseJsonWithComments(Buffer.from(textOf(disk, path))) as Record<string, unknown> | null | undefined;
  const guid = /^guid: *(\w+)/m.exec(textOf(disk, `${path}.meta`))?.[1];
  return {
    path,
    folder: dirname(path),
    keys: [String(json?.name ?? ''), ...(guid ? [`GUID:${guid}`] : [])],
    references: Array.isArray(json?.references) ? json.references.map(String) : [],
    addsTo: /\.asmref$/i.test(path) ? String(json?.reference) : undefined,
  };
}

/** Those of the editor, which compiles every script. Unity 6 is numbered 6000, and follows 2023. */
function definesOf(versionText: string): string[] {
  const [, year = DEFAULT_YEAR, release = 3] = /m_EditorVersion: *(\d+)\.(\d)/.exec(versionText) ?? [];
  const majors = [5, ...Array.from({ length: 7 }, (_, index) => FIRST_YEAR + index), 6000];
  const reached = majors.flatMap((major) =>
    [0, 1, 2, 3, 4, 5, 6]
      .filter((minor) => major < Number(year) || (major === Number(year) && minor <= Number(release)))
      .map((minor) => `UNITY_${major}_${minor}_OR_NEWER`),
  );
  return ['UNITY_EDITOR', 'UNITY_INCLUDE_TESTS', 'CSHARP_7_3_OR_NEWER', 'NET_STANDARD', ...reached];
}

function projectOf({ name, folders, references }: Assembly, all: readonly Definition[], defines: string[]): string {
  const sources = folders.map((folder) => {
    const nested = all.filter((other) => other.folder !== folder && isBelow(folder, other.folder));
    const excluded = [
      ...IGNORED.map((pattern) => `${quote(folder)}/${pattern}`),
      ...nested.map((other) => `${quote(other.folder)}/**`),
    ];
    return `<Compile Include="${quote(folder)}/**/*.cs" Exclude="${excluded.join(';')}" />`;
  });
  const properties = {
    TargetFramework: 'netstandard2.1',
    LangVersion: '9',
    AssemblyName: quote(name),
    DefineConstants: defines.join(';'),
    EnableDefaultItems: 'false',
    DisableTransitiveProjectReferences: 'true',
  };
  const links = references.map(({ path }) => `<ProjectReference Include="${quote(path)}" />`);
  return impliedProject(properties, ['<Reference Include="UnityEngine" />', ...sources, ...links]);
}

function quote(text: string): string {
  return escapeXml(escape(text));
}
