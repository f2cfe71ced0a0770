// What the real SDK does, as `npm run conformance -- sdk` has measured it and recorded it in profile.json.
import type { Evaluation, Stage } from '../msbuild/evaluation.js';
import recorded from './profile.json' with { type: 'json' };

/**
 * From each stage on, a property has the text beside it. Null stands for one that varies from project to project,
 * and the empty text for one that the SDK sets only on some condition.
 */
type History = readonly (readonly [Stage, string | null])[];

/** All names are in lower case, and each list of them is one text with spaces. */
interface Profile {
  readonly targetsBeforeCompile: string;
  readonly targetsAfterCompile: string;
  readonly propertiesOfTargets: string;
  readonly itemsOfTargets: string;
  readonly itemsOfEvaluation: string;
  /** For each property, the others from which the SDK computes it. */
  readonly inputs: Readonly<Record<string, string | undefined>>;
  /** By SDK, the properties that this folder's code does not compute. Each SDK lists what differs from its base. */
  readonly sdks: Readonly<Record<string, Readonly<Record<string, History | undefined>> | undefined>>;
}

export const BASE_SDK = 'microsoft.net.sdk';
const WITHOUT_SDK = 'none';
const PROFILE = recorded as unknown as Profile;

export const TARGETS_BEFORE_COMPILE: readonly string[] = PROFILE.targetsBeforeCompile.split(' ');
export const isTargetAfterCompile = membershipIn(PROFILE.targetsAfterCompile);
export const isPropertyOfTargets = membershipIn(PROFILE.propertiesOfTargets);
export const isItemOfEvaluation = membershipIn(PROFILE.itemsOfEvaluation);
export const isItemOfTargets = membershipIn(PROFILE.itemsOfTargets);

/**
 * The text that the SDK has given a property by now, or undefined if that is not known. The recorded texts are those
 * of a plain project, so they hold only while this one sets nothing from which the SDK computes them.
 */
export function recordedDefault({ record: { sdk, stage }, properties }: Evaluation, key: string): string | undefined {
  if (stage === undefined) return '';
  const history = historyOf(sdk, key);
  if (!history) return '';
  const text = history.findLast(([since]) => since <= stage)?.[1];
  if (text === null) return undefined;
  if (text === undefined) return '';
  // Only the built-in targets in a list of targets matter, as landmarks among the project's own.
  if (key.endsWith('dependson')) return text;
  return dependsOnAny(key, properties.authored) ? undefined : text;
}

function historyOf(sdk: string, key: string): History | undefined {
  const find = (name: string) => {
    const histories = PROFILE.sdks[name];
    return histories && Object.hasOwn(histories, key) ? histories[key] : undefined;
  };
  return find(sdk || WITHOUT_SDK) ?? find(BASE_SDK);
}

function dependsOnAny(key: string, authored: ReadonlySet<string>): boolean {
  const reached = new Set([key]);
  for (const name of reached) {
    if (name !== key && authored.has(name)) return true;
    if (Object.hasOwn(PROFILE.inputs, name)) PROFILE.inputs[name]!.split(' ').forEach((input) => reached.add(input));
  }
  return false;
}

function membershipIn(list: string): (name: string) => boolean {
  let names: ReadonlySet<string> | undefined;
  return (name) => (names ??= new Set(list.split(' '))).has(name);
}
