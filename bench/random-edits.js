// Seeded edits of a real solution's files, of the kinds that people make while they work.
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const TYPE_HEADER = /\b(class|interface|struct|enum|record) ([A-Z]\w*)/;
/** Older edits are undone, so that the solution stays about its size however long the run. */
const MOST_EDITED_FILES = 40;

export function createRandom(seed) {
  let state = seed >>> 0;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

export class RandomEditor {
  /** The first text of each edited file, or null for one that an edit made. */
  #originals = new Map();
  #count = 0;

  /** `files` and `projects` are relative to `root`; `typeNames` are names that the solution declares. */
  constructor({ root, files, projects, typeNames, random }) {
    Object.assign(this, { root, files, projects, typeNames, random });
  }

  /** Makes one edit that changes something on disk, and returns its kind and the file. */
  edit() {
    if (this.#originals.size > MOST_EDITED_FILES) return this.#undo();
    for (;;) {
      const [kind, change] = this.#pick(this.#kinds());
      const file = this.#pick(kind === 'project' ? this.projects : this.files);
      const before = this.#read(file);
      if (before === null) continue;
      const after = change(before, `Soak${++this.#count}`);
      if (after === before) continue;
      const target = kind === 'hiding type' ? `${dirname(file)}/Soak${this.#count}.cs` : file;
      if (!this.#originals.has(target)) this.#originals.set(target, this.#read(target));
      this.#write(target, after);
      return { kind, file: target };
    }
  }

  #kinds() {
    const someType = () => this.#pick(this.typeNames);
    const body = ['body', (text, name) => text.replace(/\)\s*\{/, `$&\n/* ${name} */`)];
    const hide = (text) =>
      `namespace ${/^namespace ([\w.]+)/m.exec(text)?.[1] ?? 'Soak'};\npublic class ${someType()} { }\n`;
    const define = (text, name) =>
      text.replace('</PropertyGroup>', `<DefineConstants>$(DefineConstants);${name}</DefineConstants>$&`);
    const unlink = (text) => text.replace(/<ProjectReference [^>]*\/>/, '');
    return [
      ...Array(6).fill(body),
      ['member', (text, name) => text.replace(/\bclass [^{;]+\{/, `$& public ${someType()} ${name};`)],
      ['nested type', (text) => text.replace(/\bclass [^{;]+\{/, `$& public class ${someType()} { }`)],
      ['rename', (text, name) => text.replace(TYPE_HEADER, `$1 ${name}`)],
      ['accessibility', (text) => text.replace(/public((?: \w+)* (?:class|interface|enum) )/, 'internal$1')],
      ['base list', (text) => text.replace(/(\b(?:class|interface) \w+) : [^{]+/, `$1 : ${someType()} `)],
      ['using', (text) => text.replace(/^using [\w.]+;/m, '')],
      ['constant', (text) => text.replace(/(const int \w+ = )(\d+)/, '$11$2')],
      ['half-typed', (text) => text.slice(0, 1 + this.random(text.length))],
      ['hiding type', hide],
      ['deletion', () => null],
      this.random(4) === 0
        ? ['global using', (text) => `global using System.Timers;\n${text.replace(/^\uFEFF/, '')}`]
        : body,
      this.random(4) === 0 ? ['project', this.random(2) === 0 ? define : unlink] : body,
    ];
  }

  #undo() {
    const [[file, text]] = this.#originals;
    this.#originals.delete(file);
    if (this.#read(file) === text) return this.edit();
    this.#write(file, text);
    return { kind: 'undo', file };
  }

  #pick(items) {
    return items[this.random(items.length)];
  }

  #read(file) {
    const path = join(this.root, file);
    return existsSync(path) ? readFileSync(path, 'utf8') : null;
  }

  /** Saves in place or by rename, as editors differ. */
  #write(file, text) {
    const path = join(this.root, file);
    if (text === null) return rmSync(path);
    mkdirSync(dirname(path), { recursive: true });
    if (this.random(2) === 0) return writeFileSync(path, text);
    writeFileSync(`${path}.tmp`, text);
    renameSync(`${path}.tmp`, path);
  }
}
