// .NET 10's file-based apps: finds them in a folder, and writes the project that the SDK would make for each.
import { createHash } from 'node:crypto';
import { homedir, tmpdir } from 'node:os';
import { basename, dirname, extname, join } from 'node:path';
import type { Disk } from '../io/disk.js';
import { childPath, isBelow, resolvePath } from '../io/paths.js';
import { Unreadable } from '../io/unreadable.js';
import type { Notice } from '../model.js';
import { findMatches, hasWildcard, parseGlob } from '../msbuild/globs.js';
import { escape } from '../msbuild/syntax.js';
import { DEFAULT_FRAMEWORK } from '../versioning/frameworks.js';
import { readAppHeader, type AppDirective, type AppHeader } from './app-directives.js';
import { escapeXml } from './implied-project.js';

/** A directive of the app's own file, or of one that it includes. */
interface LocatedDirective extends AppDirective {
  readonly file: string;
}

const NAME_AND_VERSION = /^([^\s@=/]+)\s*(?:@\s*(.*))?$/;
const NAME_AND_VALUE = /^([A-Za-z_][\w-]*)\s*=\s*(.*)$/;
const PATH = { pattern: /./, usage: 'PATH' };
const FORMS = new Map([
  ['sdk', { pattern: NAME_AND_VERSION, usage: 'NAME@VERSION' }],
  ['package', { pattern: NAME_AND_VERSION, usage: 'NAME@VERSION' }],
  ['property', { pattern: NAME_AND_VALUE, usage: 'NAME=VALUE' }],
  ['project', PATH],
  ['ref', PATH],
  ['include', PATH],
  ['exclude', PATH],
]);
const ITEM_TYPES = new Map([
  ['.cs', 'Compile'],
  ['.resx', 'EmbeddedResource'],
  ['.razor', 'Content'],
  ['.dll', 'Reference'],
]);

export function isAppPath(path: string): boolean {
  return /\.cs$/i.test(path);
}

export class FileBasedApps {
  readonly headerOf;

  constructor(private readonly disk: Disk) {
    this.headerOf = disk.reader(readAppHeader);
  }

  /**
   * The apps among the sources that lie in no project's folder. A file with top-level statements and no directive
   * counts only if there is no project and it is not the only program: alone, it is the entry point of the folder.
   */
  findIn(folder: string, projects: readonly string[]): string[] {
    const projectFolders = [...new Set(projects.map((path) => dirname(path)))];
    if (projectFolders.includes(folder)) return [];
    const outermost = projectFolders.filter((inner) => !projectFolders.some((outer) => isBelow(outer, inner)));
    const excludes = ['**/.*/**', ...outermost.map((path) => `${escape(path)}/**`)];
    const globs = excludes.map((pattern) => parseGlob(pattern, folder));
    const programs = findMatches(this.disk, parseGlob('**/*.cs', folder), globs)
      .map(({ path }) => ({ path, header: this.headerOf(path) }))
      .flatMap(({ path, header }) => {
        if (header instanceof Unreadable) return [];
        const isProgram = hasDirectives(header) || (projects.length === 0 && header.hasTopLevelStatements);
        return isProgram ? { path, header } : [];
      });
    if (programs.length === 1 && !hasDirectives(programs[0].header)) return [];
    const included = new Set(programs.flatMap(({ path }) => this.sourcesOf(path).slice(1)));
    return programs
      .filter(({ path, header }) => header.hasTopLevelStatements || !included.has(path))
      .map(({ path }) => path);
  }

  /** The app's own file, and then those that `#:include` brings in, directly or not. */
  sourcesOf(app: string): string[] {
    const sources = new Set([app]);
    for (const file of sources) {
      for (const directive of this.directivesIn(file)) {
        if (directive.kind !== 'include' || !isAppPath(directive.argument)) continue;
        const { argument } = directive;
        const paths = hasWildcard(argument)
          ? findMatches(this.disk, parseGlob(argument, dirname(file))).map(({ path }) => path)
          : [resolvePath(dirname(file), argument)];
        for (const path of paths) sources.add(path);
      }
    }
    return [...sources];
  }

  /** The directives that the SDK would reject, or a reminder if the file looks like part of a project. */
  noticesOf(app: string): Notice[] {
    const header = this.headerOf(app);
    if (!(header instanceof Unreadable) && !hasDirectives(header) && !header.hasTopLevelStatements) {
      const message = 'it is checked alone, as a file-based app; if it belongs to a project, name that instead';
      return [{ file: app, line: undefined, severity: 'notice', message }];
    }
    return this.directivesOf(app).flatMap((directive) => {
      const message = faultOf(directive);
      return message ? { file: directive.file, line: directive.line, severity: 'error', message } : [];
    });
  }

  projectTextOf(app: string): string | Unreadable {
    const header = this.headerOf(app);
    if (header instanceof Unreadable) return header;
    const directives = this.directivesOf(app).filter((directive) => faultOf(directive) === undefined);
    const ofKind = (kind: string) => directives.filter((directive) => directive.kind === kind);
    const sdks = ofKind('sdk').map(({ argument }) => withVersion('Sdk', argument));
    const imports = (part: string) =>
      (sdks.length > 0 ? sdks : ['Sdk="Microsoft.NET.Sdk"']).map((sdk) => `<Import Project="Sdk.${part}" ${sdk} />`);
    const properties = ofKind('property').map(({ argument }) => {
      const [, name, value] = NAME_AND_VALUE.exec(argument)!;
      return `<${name}>${escapeXml(value)}</${name}>`;
    });
    const literal = (text: string) => escapeXml(escape(text));
    return `<Project>
  <PropertyGroup>
    <IncludeProjectNameInArtifactsPaths>false</IncludeProjectNameInArtifactsPaths>
    <ArtifactsPath>${literal(artifactsFolderOf(this.disk, app))}</ArtifactsPath>
    <AssemblyName>${literal(basename(app, extname(app)))}</AssemblyName>
    <RootNamespace>$(AssemblyName)</RootNamespace>
    <FileBasedProgram>true</FileBasedProgram>
    <EntryPointFilePath>${literal(app)}</EntryPointFilePath>
    <EnableDefaultCompileItems>false</EnableDefaultCompileItems>
    ${sdks.length === 0 ? '<EnableDefaultEmbeddedResourceItems>false</EnableDefaultEmbeddedResourceItems>' : ''}
    <OutputType>Exe</OutputType>
    <TargetFramework>${DEFAULT_FRAMEWORK}</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <Nullable>enable</Nullable>
    <PublishAot>true</PublishAot>
  </PropertyGroup>
  ${imports('props').join('')}
  <PropertyGroup>${properties.join('')}<Features>$(Features);FileBasedProgram</Features></PropertyGroup>
  <ItemGroup>${directives.map(itemOf).join('')}<Compile Include="${literal(app)}" Exclude="@(Compile)" /></ItemGroup>
  ${imports('targets').join('')}
</Project>`;
  }

  private directivesOf(app: string): LocatedDirective[] {
    return this.sourcesOf(app).flatMap((file) => this.directivesIn(file));
  }

  private directivesIn(file: string): LocatedDirective[] {
    const header = this.headerOf(file);
    return header instanceof Unreadable ? [] : header.directives.map((directive) => ({ ...directive, file }));
  }
}

/** `#:project` may name a folder that holds one project. */
export function projectFileAt(disk: Disk, path: string): string {
  const names = /proj$|\.cs$/i.test(path) ? [] : disk.list(path)?.files.filter((name) => /\.\w*proj$/i.test(name));
  return names?.length === 1 ? childPath(path, names[0]) : path;
}

function hasDirectives({ hasShebang, directives }: AppHeader): boolean {
  return hasShebang || directives.length > 0;
}

function faultOf({ kind, argument }: AppDirective): string | undefined {
  const form = FORMS.get(kind);
  if (!form) return `'#:${kind}' is not a directive of file-based apps`;
  return form.pattern.test(argument) ? undefined : `this directive must have the form '#:${kind} ${form.usage}'`;
}

function withVersion(attribute: string, argument: string): string {
  const [, name, version] = NAME_AND_VERSION.exec(argument)!;
  return `${attribute}="${escapeXml(name)}"${version ? ` Version="${escapeXml(version)}"` : ''}`;
}

function itemOf({ kind, argument, file }: LocatedDirective): string {
  if (kind === 'package') return `<PackageReference ${withVersion('Include', argument)} />`;
  if (FORMS.get(kind) !== PATH) return '';
  // A path is relative to the file that states it, unless it begins with a property.
  const path = escapeXml(argument.startsWith('$(') ? argument : resolvePath(escape(dirname(file)), argument));
  if (kind === 'project' || kind === 'ref') return `<ProjectReference Include="${path}" />`;
  const type = ITEM_TYPES.get(extname(argument).toLowerCase()) ?? 'None';
  return `<${type} ${kind === 'include' ? 'Include' : 'Remove'}="${path}" />`;
}

/** Where `dotnet run app.cs` restores and builds. */
function artifactsFolderOf(disk: Disk, app: string): string {
  const hash = createHash('sha256').update(app.toUpperCase()).digest('hex');
  return join(localDataFolder(disk), 'dotnet', 'runfile', `${basename(app, extname(app))}-${hash}`);
}

function localDataFolder(disk: Disk): string {
  if (process.platform === 'win32') return disk.variable('TEMP') ?? tmpdir();
  const home = disk.variable('HOME') ?? homedir();
  if (process.platform === 'darwin') return join(home, 'Library', 'Application Support');
  return disk.variable('XDG_DATA_HOME') || join(home, '.local', 'share');
}
