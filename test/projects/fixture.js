// Small solutions in temporary folders, loaded with no SDK and no packages but those that a test writes.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, relative, sep } from 'node:path';
import { locateSolution, SolutionLoader } from '../../src/projects/index.js';

const base = realpathSync(mkdtempSync(join(tmpdir(), 'sharpwatch-projects-')));
process.on('exit', () => rmSync(base, { recursive: true, force: true }));

export const items = (content) => `<ItemGroup>${content}</ItemGroup>`;
export const properties = (content) => `<PropertyGroup>${content}</PropertyGroup>`;
export const imported = (content) => `<Project>${content}</Project>`;
export const reference = (name, attributes = '') =>
  items(`<ProjectReference Include="..\\${name}\\${name}.csproj" ${attributes} />`);
export const packageReference = (id, version, attributes = '') =>
  items(`<PackageReference Include="${id}" Version="${version}" ${attributes} />`);

export function project(body = '', framework = 'net10.0', sdk = 'Microsoft.NET.Sdk') {
  const name = framework.includes(';') ? 'TargetFrameworks' : 'TargetFramework';
  return `<Project Sdk="${sdk}">${properties(`<${name}>${framework}</${name}>`)}${body}</Project>`;
}

/** Empty files of these names. */
export const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, '']));

/** The package folder is `../packages`, and the SDK is `../dotnet`. */
export class Fixture {
  constructor(files) {
    const home = mkdtempSync(join(base, 'case-'));
    this.root = join(home, 'solution');
    this.environment = { NUGET_PACKAGES: join(home, 'packages'), DOTNET_ROOT: join(home, 'dotnet') };
    mkdirSync(this.root);
    this.write(files);
  }

  path(relativePath) {
    return join(this.root, relativePath);
  }

  relative(path) {
    return relative(this.root, path).replaceAll(sep, '/');
  }

  write(files) {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(path)), { recursive: true });
      writeFileSync(this.path(path), content);
    }
  }

  loader({ path = '.', environment, ...options } = {}) {
    return new SolutionLoader(locateSolution(path, this.root), {
      ...options,
      environment: { ...this.environment, ...environment },
    });
  }

  /** The solution, with shorthands for what tests ask of it. */
  load(options) {
    const solution = this.loader(options).load();
    const unit = (name = 'App', framework = undefined) =>
      solution.units.find(
        (found) =>
          basename(found.project).replace(/\.\w+$/, '') === name && (!framework || found.framework === framework),
      );
    return {
      ...solution,
      unit,
      messages: solution.notices.map((notice) => notice.message),
      files: (...which) => unit(...which).files.map((path) => this.relative(path)),
      assemblies: (...which) => unit(...which).assemblies.map(({ path }) => this.relative(path).replace('../', '')),
      references: (...which) =>
        unit(...which).projectReferences.map((used) => `${basename(used.project, '.csproj')} ${used.framework}`),
      causes: (...which) => unit(...which).gaps.map((gap) => `${gap.supplies}: ${gap.cause}`),
      derived: (label, ...which) =>
        unit(...which)
          .derivedSources.filter((source) => source.label === label)
          .map((source) => source.text)
          .join(''),
    };
  }
}

export function load(files, options) {
  return new Fixture(files).load(options);
}

/** A seeded source of whole numbers below a limit. */
export function randomNumbers(seed) {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state >>> 8) % limit;
  };
}
