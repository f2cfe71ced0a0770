// Seeded edits of a real solution's files, of the kinds that people make while they work.
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const TYPE_HEADER = /\b(class|interface|struct|enum|record) ([A-Z]\w*)/;
/** The modifiers, return type, name and first parameter's type of a method that others can call. */
const METHOD =
  /^( *(?:public|internal|protected) (?:(?:static|virtual|override|abstract|async) )*)([\w.<>[\]?]+) (\w+)\(([\w.<>[\]?]*)/gm;
const PROPERTY = /^( *public (?:\w+ )*?)([\w.<>[\]?]+) (\w+)(\s*\{ get;)/gm;
const CALL = /\.(\w+)\(/g;
/** Older edits are undone, so that the solution stays about its size however long the run. */
const MOST_EDITED_FILES = 40;
export const ADDS_FILE = new Set(['hiding type', 'extension']);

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
      const target = ADDS_FILE.has(kind) ? `${dirname(file)}/Soak${this.#count}.cs` : file;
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
    const anyOf = (pattern, replace) => (text, name) =>
      this.#replaceAny(text, pattern, (match) => replace(match, name));
    const extend = (text, name) => {
      const called = this.#pick([...text.matchAll(CALL)])?.[1] ?? 'Soak';
      const method = `public static ${someType()} ${called}<T>(this T it, params object[] rest) => default;`;
      return `public static class ${name} { ${method} }\n`;
    };
    return [
      ...Array(6).fill(body),
      ['return type', anyOf(METHOD, ([, head, , name, first]) => `${head}${someType()} ${name}(${first}`)],
      [
        'parameter',
        anyOf(METHOD, ([, head, type, name, first]) => `${head}${type} ${name}(int soak${first && `, ${first}`}`),
      ],
      ['method name', anyOf(METHOD, ([, head, type, , first], name) => `${head}${type} ${name}(${first}`)],
      ['overload', anyOf(METHOD, ([all, head, , name]) => `${head}object ${name}<TAny>(TAny any) => null;\n${all}`)],
      ['property type', anyOf(PROPERTY, ([, head, , name, rest]) => `${head}${someType()} ${name}${rest}`)],
      [
        'constraint',
        anyOf(/(\bwhere \w+ : )[\w.]+/g, ([, head]) => head + this.#pick(['struct', 'class', someType()])),
      ],
      ['receiver', anyOf(/\(this [\w.]+/g, () => `(this ${this.#pick(['object', someType()])}`)],
      ['extension', extend],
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

  #replaceAny(text, pattern, replace) {
    const match = this.#pick([...text.matchAll(pattern)]);
    return match ? text.slice(0, match.index) + replace(match) + text.slice(match.index + match[0].length) : text;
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
