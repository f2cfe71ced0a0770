// The allow-list of static property functions, such as `$([MSBuild]::Add(1, 2))`. None of them has an effect.
import { basename, dirname, extname, isAbsolute, parse, relative, sep } from 'node:path';
import type { Disk } from '../io/disk.js';
import { canUse, parseFramework } from '../versioning/frameworks.js';
import { resolvePath, withNativeSlashes, withTrailingSlash } from '../io/paths.js';
import { compareParts, formatVersion, versionParts } from '../versioning/versions.js';
import { REGEX_FUNCTIONS } from './regex-functions.js';
import { escape, ExpressionError, splitList, unescape } from './syntax.js';
import { invoke, toNumber, toVersion, versionInstance, type Instance, type Value } from './values.js';

/** The file and project in which an expression is evaluated. */
export interface ExpressionSite {
  readonly disk: Disk;
  readonly projectFolder: string;
  /** The project or imported file that holds the expression. */
  readonly file: string;
}

type Functions = Record<string, (site: ExpressionSite, ...args: string[]) => Value>;

export function callStatic(site: ExpressionSite, type: string, name: string, args: readonly string[]): Value {
  const functions = TYPES.get(type);
  if (!functions) throw new ExpressionError(`functions of ${type} are not supported`);
  return invoke(functions, name, site, args);
}

function combine(paths: readonly string[]): string {
  return paths
    .map(withNativeSlashes)
    .reduce((all, next) => (isAbsolute(next) ? next : next && withTrailingSlash(all) + next) || all, '');
}

function fullPath(site: ExpressionSite, ...paths: string[]): string {
  const combined = combine(paths);
  const full = resolvePath(site.projectFolder, combined);
  return combined.endsWith(sep) ? withTrailingSlash(full) : full;
}

function fileName(path: string): string {
  return path.slice(withNativeSlashes(path).lastIndexOf(sep) + 1);
}

function folderName(path: string): string {
  const native = withNativeSlashes(path);
  return native.includes(sep) ? dirname(native.endsWith(sep) ? `${native}.` : native) : '';
}

function fileAbove(site: ExpressionSite, start: string, name: string): string {
  return site.disk.findAbove(resolvePath(site.projectFolder, start), withNativeSlashes(name)) ?? '';
}

function folderInstance(path: string): Instance {
  const members = { fullname: () => path, name: () => basename(path), parent: () => folderInstance(dirname(path)) };
  return { text: path, members };
}

function isPlatform(name: string): boolean {
  const platforms: Record<string, string> = { windows: 'win32', osx: 'darwin', macos: 'darwin' };
  return (platforms[name.toLowerCase()] ?? name.toLowerCase()) === process.platform;
}

function arithmetic(operation: (left: number, right: number, areWhole: boolean) => number): Functions[string] {
  return (_, left, right) => {
    const result = operation(toNumber(left), toNumber(right), !(left + right).includes('.'));
    if (!Number.isFinite(result)) throw new ExpressionError('it divides by zero');
    return result;
  };
}

function versionTest(test: (order: number) => boolean): Functions[string] {
  return (_, left, right) => test(compareParts(toVersion(left), toVersion(right)));
}

/** Dates go into copyright lines and build numbers, which no name depends on; a fixed one keeps loads repeatable. */
function fixedDate(): Instance {
  const format = (pattern = 'yyyy-MM-dd') =>
    pattern.replace(/yyyy|yy|MM|dd|HH|hh|mm|ss/g, (field) =>
      field === 'yyyy' ? '2025' : field === 'yy' ? '25' : '01',
    );
  const one = () => 1;
  const members = { year: () => 2025, month: one, day: one, dayofyear: one, hour: one, minute: one, second: one };
  return { text: format(), members: { ...members, date: fixedDate, tostring: format } };
}

const MSBUILD: Functions = {
  add: arithmetic((left, right) => left + right),
  subtract: arithmetic((left, right) => left - right),
  multiply: arithmetic((left, right) => left * right),
  divide: arithmetic((left, right, areWhole) => (areWhole ? Math.trunc(left / right) : left / right)),
  modulo: arithmetic((left, right) => left % right),
  bitwiseor: arithmetic((left, right) => left | right),
  bitwiseand: arithmetic((left, right) => left & right),
  bitwisexor: arithmetic((left, right) => left ^ right),
  leftshift: arithmetic((left, right) => left << right),
  rightshift: arithmetic((left, right) => left >> right),
  bitwisenot: (_, number) => ~toNumber(number),
  escape: (_, text) => escape(text),
  unescape: (_, text) => unescape(text),
  valueordefault: (_, value, fallback) => value || fallback,
  converttobase64: (_, text) => Buffer.from(text).toString('base64'),
  convertfrombase64: (_, text) => Buffer.from(text, 'base64').toString(),
  ensuretrailingslash: (_, path = '') => withTrailingSlash(withNativeSlashes(path)),
  normalizepath: fullPath,
  normalizedirectory: (site, ...paths) => withTrailingSlash(fullPath(site, ...paths)),
  getpathoffileabove: (site, name, start = dirname(site.file)) => fileAbove(site, start, name),
  getdirectorynameoffileabove(site, start, name) {
    const found = fileAbove(site, start, name);
    return found && (found.slice(0, -name.length - 1) || sep);
  },
  makerelative(site, base, path) {
    const result = relative(fullPath(site, base), fullPath(site, base, path));
    return /[\\/]$/.test(path) ? withTrailingSlash(result) : result;
  },
  versionequals: versionTest((order) => order === 0),
  versionnotequals: versionTest((order) => order !== 0),
  versiongreaterthan: versionTest((order) => order > 0),
  versiongreaterthanorequals: versionTest((order) => order >= 0),
  versionlessthan: versionTest((order) => order < 0),
  versionlessthanorequals: versionTest((order) => order <= 0),
  gettargetframeworkidentifier: (_, name = '') => parseFramework(name).identifier,
  gettargetframeworkversion: (_, name = '', parts = '2') =>
    formatVersion(parseFramework(name).version, toNumber(parts)),
  gettargetplatformidentifier: (_, name = '') => parseFramework(name).platform && /-([a-z]+)/i.exec(name)![1],
  substringbyasciichars: (_, text, start, length) => text.slice(toNumber(start), toNumber(start) + toNumber(length)),
  gettargetplatformversion: (_, name = '', parts = '2') =>
    formatVersion(parseFramework(name).platformVersion, toNumber(parts)),
  istargetframeworkcompatible: (_, consumer, candidate) => canUse(parseFramework(consumer), parseFramework(candidate)),
  filtertargetframeworks(_, names, filter) {
    const family = (name: string) => parseFramework(name).identifier + formatVersion(parseFramework(name).version, 2);
    return splitList(names).filter((name) => splitList(filter).some((wanted) => family(wanted) === family(name)));
  },
  isosplatform: (_, name) => isPlatform(name),
  isosunixlike: () => !isPlatform('windows'),
  isosbsdlike: () => process.platform.endsWith('bsd'),
  isrunningfromvisualstudio: () => false,
  arefeaturesenabled: () => true,
  doestaskhostexist: () => false,
  getregistryvalue: () => '',
  getregistryvaluefromview: () => '',
};

const PATH: Functions = {
  combine: (_, ...paths) => combine(paths),
  join: (_, ...paths) => paths.filter(Boolean).reduce((all, next) => withTrailingSlash(all) + next, ''),
  getfullpath: (site, path, base = '') => fullPath(site, base, path),
  getfilename: (_, path = '') => fileName(path),
  getfilenamewithoutextension: (_, path = '') => fileName(path).replace(/\.[^.]*$/, ''),
  getextension: (_, path = '') => extname(`x${fileName(path)}`),
  hasextension: (_, path = '') => extname(fileName(path)) !== '',
  changeextension: (_, path, extension) => `${path.replace(/\.[^.\\/]*$/, '')}.${extension.replace(/^\./, '')}`,
  getdirectoryname: (_, path = '') => folderName(path),
  getpathroot: (_, path) => parse(withNativeSlashes(path)).root,
  getrelativepath: (site, base, path) => relative(fullPath(site, base), fullPath(site, path)) || '.',
  ispathrooted: (_, path = '') => isAbsolute(withNativeSlashes(path)),
  trimendingdirectoryseparator: (_, path) => path.replace(/(?<=.)[\\/]$/, ''),
  directoryseparatorchar: () => sep,
  altdirectoryseparatorchar: () => '/',
  pathseparator: () => (sep === '/' ? ':' : ';'),
};

function isFile(site: ExpressionSite, path: string): boolean {
  const found = site.disk.probe(resolvePath(site.projectFolder, path));
  return found !== undefined && site.disk.isFile(found);
}

const FILE: Functions = {
  exists: (site, path = '') => isFile(site, path),
  readalltext(site, path) {
    const full = resolvePath(site.projectFolder, path);
    const text = site.disk.text(site.disk.probe(full) ?? full);
    if (typeof text !== 'string') throw new ExpressionError(`${basename(full)} ${text.cause}`);
    return text;
  },
};

const DIRECTORY: Functions = {
  exists: (site, path = '') =>
    path !== '' && !isFile(site, path) && !!site.disk.probe(resolvePath(site.projectFolder, path)),
  getparent: (site, path) => folderInstance(folderName(fullPath(site, path))),
  getcurrentdirectory: (site) => site.projectFolder,
};

const STRING: Functions = {
  empty: () => '',
  new: (_, text = '') => text,
  copy: (_, text = '') => text,
  concat: (_, ...parts) => parts.join(''),
  join: (_, separator, ...parts) => (parts.length === 1 ? parts[0].split(';') : parts).join(separator),
  compare: (_, left, right, how = '') =>
    /IgnoreCase$|^true$/i.test(how)
      ? left.toLowerCase().localeCompare(right.toLowerCase(), 'en')
      : left.localeCompare(right, 'en'),
  format: (_, format, ...args) =>
    format.replace(/\{(\d+)[^}]*\}/g, (_hole, index: string) => args[Number(index)] ?? ''),
  isnullorempty: (_, text = '') => text === '',
  isnullorwhitespace: (_, text = '') => text.trim() === '',
  equals: (_, left, right, how = '') =>
    /IgnoreCase$/i.test(how) ? left.toLowerCase() === right.toLowerCase() : left === right,
};

const VERSION: Functions = {
  parse: (_, text) => versionInstance(toVersion(text)),
  new: (_, ...parts) => versionInstance(toVersion(parts.join('.'))),
  tryparse: (_, text) => versionParts(text) !== undefined,
};

const MATH: Functions = {
  max: arithmetic((left, right) => Math.max(left, right)),
  min: arithmetic((left, right) => Math.min(left, right)),
  pow: arithmetic((left, right) => left ** right),
  round: (_, number) => Math.round(toNumber(number)),
  abs: (_, number) => Math.abs(toNumber(number)),
  floor: (_, number) => Math.floor(toNumber(number)),
  ceiling: (_, number) => Math.ceil(toNumber(number)),
};

const EMPTY_GUID = '00000000-0000-0000-0000-000000000000';
const parseNumber: Functions[string] = (_, text) => toNumber(text);
const parseBoolean: Functions[string] = (_, text) => text.trim().toLowerCase() === 'true';
const architecture = () => (process.arch === 'arm64' ? 'Arm64' : process.arch === 'ia32' ? 'X86' : 'X64');

const TYPES = new Map<string, Functions>([
  ['msbuild', MSBUILD],
  ['system.io.path', PATH],
  ['system.io.file', FILE],
  ['system.io.directory', DIRECTORY],
  ['system.io.directoryinfo', { new: (site, path) => folderInstance(resolvePath(site.projectFolder, path)) }],
  ['system.string', STRING],
  ['system.text.regularexpressions.regex', REGEX_FUNCTIONS],
  ['system.text.regularexpressions.regexoptions', { ignorecase: () => 'IgnoreCase', none: () => 'None' }],
  ['system.stringcomparison', { ordinal: () => 'Ordinal', ordinalignorecase: () => 'OrdinalIgnoreCase' }],
  ['system.version', VERSION],
  ['system.math', MATH],
  [
    'system.char',
    {
      toupper: (_, text) => text.toUpperCase(),
      tolower: (_, text) => text.toLowerCase(),
      isdigit: (_, text) => /^\d/.test(text),
      isletter: (_, text) => /^\p{L}/u.test(text),
    },
  ],
  ['system.guid', { empty: () => EMPTY_GUID, newguid: () => EMPTY_GUID }],
  ['system.int32', { parse: parseNumber }],
  ['system.double', { parse: parseNumber }],
  ['system.boolean', { parse: parseBoolean }],
  [
    'system.convert',
    {
      toint32: (_, text, base = '10') => (base === '10' ? toNumber(text) : parseInt(text, toNumber(base))),
      todouble: parseNumber,
      toboolean: parseBoolean,
      tostring: STRING.copy,
    },
  ],
  ['system.datetime', { now: fixedDate, utcnow: fixedDate, today: fixedDate }],
  [
    'system.environment',
    {
      getenvironmentvariable: (site, name) => site.disk.variable(name) ?? '',
      newline: () => '\n',
      is64bitprocess: () => true,
    },
  ],
  [
    'system.operatingsystem',
    {
      iswindows: () => isPlatform('windows'),
      islinux: () => isPlatform('linux'),
      ismacos: () => isPlatform('macos'),
      isosplatform: MSBUILD.isosplatform,
    },
  ],
  [
    'system.runtime.interopservices.runtimeinformation',
    { isosplatform: MSBUILD.isosplatform, osarchitecture: architecture, processarchitecture: architecture },
  ],
  [
    'system.runtime.interopservices.osplatform',
    { windows: () => 'Windows', linux: () => 'Linux', osx: () => 'OSX', freebsd: () => 'FreeBSD', create: STRING.copy },
  ],
]);
