// The folders of one comparison, and its two sides: Roslyn's answers, which may be kept, and sharpwatch's.
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeCases } from './cases.js';
import { askRoslyn } from './oracle.js';
import { CannotRun, runInto } from './process.js';

export const SHARPWATCH = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const STAMP = /^roslyn-[0-9a-f]{12}\.jsonl$/;

export class Workbench {
  #scratch = realpathSync(mkdtempSync(join(tmpdir(), 'sharpwatch-conformance-')));
  #kept;
  #solution;
  #options;

  /**
   * - `keep`: a folder for the cases and Roslyn's answers that outlives this run.
   * - `members`: sharpwatch exports the uses of members too.
   * - `bare`: sharpwatch finds no SDK and no packages.
   */
  constructor({ keep, ...options } = {}) {
    this.#options = options;
    this.#kept = keep ? resolve(keep) : this.#scratch;
    mkdirSync(this.#kept, { recursive: true });
  }

  /** Writes the cases, unless the same ones are kept. Returns their folder and the file of Roslyn's answers. */
  compile(cases) {
    const folder = join(this.#kept, 'cases');
    const answers = this.#answersTo(cases);
    if (!existsSync(answers) || !existsSync(folder)) {
      this.#discardCases(folder);
      writeCases(cases, folder);
      try {
        askRoslyn(['cases', folder], answers);
      } catch (error) {
        rmSync(folder, { recursive: true });
        throw error;
      }
    }
    return { folder, answers };
  }

  /** Returns the file of the oracle's output for `args`. It runs only if no answer to `question` is kept. */
  ask(question, args) {
    const answers = this.#answersTo(question);
    if (!existsSync(answers)) askRoslyn(args, answers);
    return answers;
  }

  /** Returns the file of `sharpwatch export`. Later calls share the database, so they are incremental. */
  export(path, flags = []) {
    if (!existsSync(SHARPWATCH)) throw new CannotRun('sharpwatch is not built: run `npm run build`');
    const output = join(this.#scratch, 'sharpwatch.jsonl');
    const args = [
      'export',
      path,
      '--db',
      join(this.#scratch, 'index.db'),
      ...(this.#options.members ? ['--members'] : []),
      ...flags,
    ];
    const nothing = this.#options.bare && this.scratchFolder('empty');
    const env = nothing ? { ...process.env, DOTNET_ROOT: nothing, NUGET_PACKAGES: nothing } : process.env;
    runInto(output, process.execPath, [SHARPWATCH, ...args], env);
    return output;
  }

  /** Returns the indexed solution, through the built library. */
  async open(path, properties) {
    if (!existsSync(SHARPWATCH)) throw new CannotRun('sharpwatch is not built: run `npm run build`');
    const { open } = await import('../dist/src/index.js');
    this.#solution = await open({ path, properties, database: join(this.#scratch, 'index.db') });
    await this.#solution.refresh();
    return this.#solution;
  }

  /** Copies the repository around a solution, whose build may need any of it. Returns the copy's solution, root and top folder. */
  copy(solution) {
    const original = realpathSync(solution);
    const isFolder = statSync(original).isDirectory();
    const repository = repositoryAround(isFolder ? original : dirname(original));
    const tree = join(this.#scratch, 'tree');
    const filter = (source) => !['.git', '.sharpwatch', 'node_modules'].includes(basename(source));
    // Links are followed, so that no edit of the copy can reach the original.
    cpSync(repository, tree, { recursive: true, dereference: true, filter });
    const path = join(tree, relative(repository, original));
    return { path, root: isFolder ? path : dirname(path), tree };
  }

  /** A folder that lasts until the comparison ends. */
  scratchFolder(name) {
    const folder = join(this.#scratch, name);
    mkdirSync(folder, { recursive: true });
    return folder;
  }

  async close() {
    await this.#solution?.close();
    rmSync(this.#scratch, { recursive: true, force: true });
  }

  #answersTo(question) {
    const digest = createHash('sha1').update(JSON.stringify(question)).digest('hex');
    return join(this.#kept, `roslyn-${digest.slice(0, 12)}.jsonl`);
  }

  #discardCases(folder) {
    if (!existsSync(folder)) return;
    const answers = readdirSync(this.#kept).filter((name) => STAMP.test(name));
    if (answers.length === 0)
      throw new CannotRun(`${folder} exists and was not written by --keep: choose another folder`);
    for (const name of ['cases', ...answers]) rmSync(join(this.#kept, name), { recursive: true });
  }
}

export function repositoryAround(start) {
  const marks = ['.git', 'global.json', 'Directory.Build.props', 'Directory.Packages.props'];
  let outermost = start;
  for (let folder = start; folder !== dirname(folder); folder = dirname(folder)) {
    if (marks.some((mark) => existsSync(join(folder, mark)))) outermost = folder;
    if (existsSync(join(folder, '.git'))) break;
  }
  return outermost;
}
