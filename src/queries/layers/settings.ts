// Checks sharpwatch.json, and gives what it says.
import { join } from 'node:path';
import type { Node } from 'jsonc-parser';
import { nearMisses } from '../near-misses.js';
import { SettingsFault, SettingsFile, type SettingsPlace } from './settings-file.js';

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
  /** Where the rule's `from` is written. */
  readonly place: SettingsPlace;
}

export interface Settings {
  readonly rules: readonly LayerRule[];
  readonly noCycles: readonly LayerLevel[];
  readonly baseline: ReadonlySet<string>;
  /** Patterns of the types and members that `unused --symbols` keeps. */
  readonly roots: readonly string[];
  /** What is wrong with the file. The parts that are valid still apply. */
  readonly faults: readonly (SettingsPlace & { readonly message: string })[];
}

type Fields = ReadonlyMap<string, Node>;

const LEVELS = ['namespace', 'project'] as const;
const SEVERITIES = ['error', 'warning'] as const;

export function readSettings(root: string): Settings {
  const file = new SettingsFile(join(root, SETTINGS_FILE));
  const faults: Settings['faults'][number][] = [];
  const attempt = <Value>(read: () => Value): Value | undefined => {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof SettingsFault)) throw error;
      faults.push({ ...file.placeOf(error.span), message: error.message });
      return undefined;
    }
  };
  const tree = attempt(() => file.parse());
  const fields = tree && attempt(() => fieldsOf(tree, 'the file'));
  if (fields) attempt(() => checkKeys(tree, 'the file', ['$schema', 'rules', 'noCycles', 'baseline', 'roots']));
  const written = attempt(() => elementsOf(fields?.get('rules'), 'rules')) ?? [];
  const levels = () =>
    stringNodesOf(fields?.get('noCycles'), 'noCycles').map((level) => oneOf(level, 'noCycles', LEVELS));
  return {
    rules: written.flatMap((rule, index) => attempt(() => ruleOf(file, rule, `rules[${index}]`)) ?? []),
    noCycles: [...new Set(attempt(levels))],
    baseline: new Set(attempt(() => stringsOf(fields?.get('baseline'), 'baseline'))),
    roots: attempt(() => stringsOf(fields?.get('roots'), 'roots')) ?? [],
    faults,
  };
}

function ruleOf(file: SettingsFile, node: Node, where: string): LayerRule {
  const fields = fieldsOf(node, where);
  checkKeys(node, where, ['level', 'from', 'except', 'allow', 'forbid', 'severity', 'reason']);
  if (fields.has('allow') === fields.has('forbid'))
    throw new SettingsFault(`${where} must have either "allow" or "forbid"`, node);
  const list = (key: string) => stringsOf(fields.get(key), `${where}.${key}`);
  const from = list('from');
  if (from.length === 0) throw new SettingsFault(`${where} must have "from"`, node);
  const reason = fields.get('reason');
  if (reason && reason.type !== 'string') throw new SettingsFault(`${where}.reason must be a string`, reason);
  const kind = fields.has('allow') ? 'allow' : 'forbid';
  return {
    level: oneOf(fields.get('level'), `${where}.level`, LEVELS),
    from,
    except: list('except'),
    kind,
    to: list(kind),
    severity: oneOf(fields.get('severity'), `${where}.severity`, SEVERITIES),
    reason: reason?.value as string | undefined,
    place: file.placeOf(fields.get('from')!),
  };
}

function fieldsOf(node: Node, where: string): Fields {
  if (node.type !== 'object') throw new SettingsFault(`${where} must be an object`, node);
  return new Map(node.children!.map(({ children }) => [children![0].value as string, children![1]]));
}

function checkKeys(object: Node, where: string, known: readonly string[]): void {
  const seen = new Set<string>();
  for (const key of object.children!.map(({ children }) => children![0])) {
    const name = key.value as string;
    if (seen.has(name)) throw new SettingsFault(`${where} has the key "${name}" twice, and only the last counts`, key);
    seen.add(name);
    if (known.includes(name)) continue;
    const [meant] = nearMisses(name, known);
    const advice = meant ? `did you mean "${meant}"?` : `the keys are ${known.join(', ')}`;
    throw new SettingsFault(`${where} has the unknown key "${name}"; ${advice}`, key);
  }
}

function elementsOf(node: Node | undefined, where: string): Node[] {
  if (node && node.type !== 'array') throw new SettingsFault(`${where} must be an array`, node);
  return node?.children ?? [];
}

function stringNodesOf(node: Node | undefined, where: string): Node[] {
  const nodes = node === undefined ? [] : node.type === 'array' ? node.children! : [node];
  const other = nodes.find(({ type, value }) => type !== 'string' || value === '');
  if (other) throw new SettingsFault(`${where} must be a string or an array of strings, none of them empty`, other);
  return nodes;
}

function stringsOf(node: Node | undefined, where: string): string[] {
  return stringNodesOf(node, where).map(({ value }) => value as string);
}

/** The first choice is the default. */
function oneOf<Choice extends string>(node: Node | undefined, where: string, choices: readonly Choice[]): Choice {
  if (node === undefined || node.type === 'null') return choices[0];
  if (choices.includes(node.value as Choice)) return node.value as Choice;
  throw new SettingsFault(`${where} must be ${choices.map((choice) => `"${choice}"`).join(' or ')}`, node);
}
