// Reads and checks sharpwatch.json.
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parseJsonWithComments } from '../../projects/io/json.js';
import { nearMisses } from '../near-misses.js';

/** An input of every solution: a change to it starts a batch. */
export const SETTINGS_FILE = 'sharpwatch.json';

export type LayerLevel = 'namespace' | 'project';

export interface LayerRule {
  readonly level: LayerLevel;
  readonly from: readonly string[];
  readonly except: readonly string[];
  /** Whether `to` lists all that may be used, or all that may not. */
  readonly kind: 'allow' | 'forbid';
  readonly to: readonly string[];
  readonly severity: 'error' | 'warning';
  readonly reason: string | undefined;
}

export interface Settings {
  readonly rules: readonly LayerRule[];
  readonly noCycles: readonly LayerLevel[];
  readonly baseline: ReadonlySet<string>;
  /** What is wrong with the file. The parts that are sound still apply. */
  readonly faults: readonly string[];
}

const LEVELS = ['namespace', 'project'] as const;
const SEVERITIES = ['error', 'warning'] as const;

class Fault extends Error {}

export function readSettings(root: string): Settings {
  const faults: string[] = [];
  const attempt = <Value>(read: () => Value): Value | undefined => {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      faults.push(error.message);
      return undefined;
    }
  };
  const file = attempt(() => objectOf(readJson(join(root, SETTINGS_FILE)), 'the file')) ?? {};
  attempt(() => rejectOtherKeys(file, 'the file', ['$schema', 'rules', 'noCycles', 'baseline']));
  const written = attempt(() => listOf(file.rules, 'rules')) ?? [];
  const levelsOf = (value: unknown) => stringsOf(value, 'noCycles').map((level) => oneOf(level, 'noCycles', LEVELS));
  return {
    rules: written.flatMap((rule, index) => attempt(() => ruleOf(rule, `rules[${index}]`)) ?? []),
    noCycles: attempt(() => [...new Set(levelsOf(file.noCycles))]) ?? [],
    baseline: new Set(attempt(() => stringsOf(file.baseline, 'baseline'))),
    faults,
  };
}

function readJson(path: string): unknown {
  let bytes;
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return {};
    bytes = stats.isFile() ? readFileSync(path) : undefined;
  } catch (error) {
    throw new Fault(`the file cannot be read (${(error as NodeJS.ErrnoException).code})`);
  }
  if (!bytes) throw new Fault('it is not a regular file');
  const value = parseJsonWithComments(bytes);
  if (value === undefined) throw new Fault('the file is not valid JSON');
  return value;
}

function ruleOf(value: unknown, where: string): LayerRule {
  const rule = objectOf(value, where);
  rejectOtherKeys(rule, where, ['level', 'from', 'except', 'allow', 'forbid', 'severity', 'reason']);
  if ('allow' in rule === 'forbid' in rule) throw new Fault(`${where} must have either "allow" or "forbid"`);
  const from = stringsOf(rule.from, `${where}.from`);
  if (from.length === 0) throw new Fault(`${where} must have "from"`);
  if (rule.reason !== undefined && typeof rule.reason !== 'string') throw new Fault(`${where}.reason must be a string`);
  const kind = 'allow' in rule ? 'allow' : 'forbid';
  return {
    level: oneOf(rule.level ?? 'namespace', `${where}.level`, LEVELS),
    from,
    except: stringsOf(rule.except, `${where}.except`),
    kind,
    to: stringsOf(rule[kind], `${where}.${kind}`),
    severity: oneOf(rule.severity ?? 'error', `${where}.severity`, SEVERITIES),
    reason: rule.reason,
  };
}

function objectOf(value: unknown, where: string): Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    throw new Fault(`${where} must be an object`);
  return value as Record<string, unknown>;
}

function rejectOtherKeys(object: object, where: string, known: readonly string[]): void {
  const other = Object.keys(object).find((key) => !known.includes(key));
  if (other === undefined) return;
  const [meant] = nearMisses(other, known);
  const advice = meant ? `did you mean "${meant}"?` : `the keys are ${known.join(', ')}`;
  throw new Fault(`${where} has the unknown key "${other}"; ${advice}`);
}

function listOf(value: unknown, where: string): unknown[] {
  if (value !== undefined && !Array.isArray(value)) throw new Fault(`${where} must be an array`);
  return value ?? [];
}

function stringsOf(value: unknown, where: string): string[] {
  const list: unknown[] = value === undefined ? [] : [value].flat();
  if (list.every((item) => typeof item === 'string' && item !== '')) return list as string[];
  throw new Fault(`${where} must be a string or an array of strings, none of them empty`);
}

function oneOf<Choice extends string>(value: unknown, where: string, choices: readonly Choice[]): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw new Fault(`${where} must be ${choices.map((choice) => `"${choice}"`).join(' or ')}`);
}
