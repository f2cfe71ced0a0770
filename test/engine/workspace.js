// A solution in a temporary folder, for tests of the engine and the command line. It sees no .NET and no packages.
import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { open } from '../../src/index.js';

export const CLI = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
/** Only a test that has failed waits this long. */
const PATIENCE_MS = 60_000;

export function project({ references = [], properties = '', items = '', frameworks = 'net10.0' } = {}) {
  const element = frameworks.includes(';') ? 'TargetFrameworks' : 'TargetFramework';
  const links = references.map((name) => `<ProjectReference Include="../${name}/${name}.csproj" />`).join('');
  return `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup><${element}>${frameworks}</${element}>${properties}</PropertyGroup>
  <ItemGroup>${links}${items}</ItemGroup>
</Project>`;
}

export function solutionOf(...names) {
  return `<Solution>${names.map((name) => `<Project Path="${name}/${name}.csproj" />`).join('')}</Solution>`;
}

/** Shop references Core; Tools stands apart. */
export const SHOP = {
  'Shop.slnx': solutionOf('Core', 'Shop', 'Tools'),
  'Core/Core.csproj': project(),
  'Core/Item.cs': 'namespace Core;\npublic class Item { public void Weigh() { } }',
  'Core/Money.cs': 'namespace Core;\npublic struct Money { }',
  'Shop/Shop.csproj': project({ references: ['Core'] }),
  'Shop/Cart.cs': 'using Core;\nnamespace Shop;\nclass Cart { Item item; }',
  'Shop/Till.cs': 'using Core;\nnamespace Shop;\nclass Till { Money takings; }',
  'Tools/Tools.csproj': project(),
  'Tools/Hammer.cs': 'namespace Tools;\nclass Item { }\nclass Hammer { Item nail; }',
};

/** Collects events, and lets a test wait for one. */
export class EventLog {
  events = [];
  #taken = 0;
  #wake = () => {};

  add = (event) => {
    this.events.push(event);
    this.#wake();
  };

  /** The next event that passes the test, or that is of the kind named. */
  async next(test) {
    const matches = typeof test === 'string' ? ({ event }) => event === test : test;
    let timer;
    const timeout = new Promise((_, fail) => {
      const seen = () => JSON.stringify(this.events.filter(({ event }) => event !== 'progress').slice(-3));
      timer = setTimeout(() => fail(new Error(`no event for ${test}; the last were ${seen()}`)), PATIENCE_MS);
    });
    try {
      for (;;) {
        while (this.#taken < this.events.length) {
          const event = this.events[this.#taken++];
          if (matches(event)) return event;
        }
        await Promise.race([new Promise((wake) => (this.#wake = wake)), timeout]);
      }
    } finally {
      clearTimeout(timer);
    }
  }

  get notices() {
    return this.events.filter(({ event }) => event === 'notice').map(({ message }) => message);
  }
}

export class Workspace {
  /** Holds the root, and leaves room for files outside it. */
  folder = realpathSync(mkdtempSync(join(tmpdir(), 'sharpwatch-test-')));
  root = join(this.folder, 'root');
  environment = { DOTNET_ROOT: join(this.folder, 'none'), NUGET_PACKAGES: join(this.folder, 'none') };
  log = new EventLog();
  #cleanups = [];

  constructor(files) {
    mkdirSync(this.root);
    this.write(files);
  }

  get databasePath() {
    return this.path('.sharpwatch/index.db');
  }

  path(name) {
    return join(this.root, name);
  }

  /** Null removes a file or folder, and `{ linkTo }` makes a symbolic link. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      if (content === null) {
        rmSync(this.path(name), { recursive: true, force: true });
        continue;
      }
      mkdirSync(dirname(this.path(name)), { recursive: true });
      if (content.linkTo === undefined) {
        writeFileSync(this.path(name), content);
      } else {
        rmSync(this.path(name), { force: true });
        symlinkSync(this.path(content.linkTo), this.path(name));
      }
    }
  }

  move(from, to) {
    mkdirSync(dirname(this.path(to)), { recursive: true });
    renameSync(this.path(from), this.path(to));
  }

  async open(options = {}) {
    const { root: path, environment } = this;
    const solution = await open({ path, environment, workers: 0, onEvent: this.log.add, ...options });
    this.#cleanups.push(() => solution.close());
    return solution;
  }

  async index(options) {
    const solution = await this.open(options);
    await solution.refresh();
    return solution;
  }

  /** Settles when the watcher is ready. */
  async watch(options) {
    const solution = await this.open();
    const ended = solution.watch(options);
    await Promise.race([ended, this.log.next('ready')]);
    return solution;
  }

  get #processOptions() {
    return { cwd: this.root, env: { ...process.env, ...this.environment } };
  }

  /** Runs the built command line in the root. */
  run(...input) {
    return spawnSync(process.execPath, [CLI, ...input], { ...this.#processOptions, encoding: 'utf8' });
  }

  /** The same for a user whom permissions hold back. Undefined where there is no way to be one. */
  runUnprivileged(...input) {
    if (process.platform === 'win32') return undefined;
    if (process.getuid() !== 0) return this.run(...input);
    const dropped = '-dac_override,-dac_read_search';
    const command = ['--bounding-set', dropped, '--inh-caps', dropped, process.execPath, CLI, ...input];
    const result = spawnSync('setpriv', command, { ...this.#processOptions, encoding: 'utf8' });
    return result.error || result.stderr.startsWith('setpriv') ? undefined : result;
  }

  /** Starts the built command line. Its lines of output become events, parsed if they are JSON. */
  start(...input) {
    const child = spawn(process.execPath, [CLI, ...input], this.#processOptions);
    const log = new EventLog();
    createInterface(child.stdout).on('line', (line) => log.add(line.startsWith('{') ? JSON.parse(line) : { line }));
    let stderr = '';
    child.stderr.on('data', (data) => (stderr += data));
    const ended = new Promise((settle) => child.on('close', (status) => settle({ status, stderr })));
    this.#cleanups.push(() => {
      child.kill('SIGKILL');
      return ended;
    });
    return { child, log, ended };
  }

  async dispose() {
    for (const cleanup of this.#cleanups) await cleanup();
    rmSync(this.folder, { recursive: true, force: true });
  }
}

/** Makes a test function that is given a workspace of its own. */
export function inWorkspace(files, body) {
  return async () => {
    const workspace = new Workspace(files);
    try {
      await body(workspace);
    } finally {
      await workspace.dispose();
    }
  };
}

export function withErrors(count) {
  return ({ event, errors }) => event === 'update' && errors === count;
}

/** As `file:line code`. */
export function problemsOf(solution) {
  return solution.problems({ unknown: true }).map(({ file, line, code }) => `${file}:${line} ${code}`);
}

export function manyFiles(folder, count, textOf = (index) => `class Bulk${index} { }`) {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => [`${folder}/Bulk${index}.cs`, textOf(index)]));
}
