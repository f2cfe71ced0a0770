// The InternalsVisibleTo attributes that a build writes, from a project's items and from what its targets add to them.
import { memoizeByObject } from '../caching/memo.js';
import type { Evaluation } from '../msbuild/evaluation.js';
import type { Group } from '../msbuild/item-pass.js';
import type { Item } from '../msbuild/item.js';
import { splitList, unlessMalformed } from '../msbuild/syntax.js';
import { descendants, type XmlElement } from '../io/xml.js';
import { stringLiteral } from './csharp-text.js';

const ATTRIBUTE = 'global::System.Runtime.CompilerServices.InternalsVisibleToAttribute';
/** The binder treats an argument that it cannot evaluate as matching every assembly. */
const ANY_FRIEND = `${ATTRIBUTE}(FriendNamedByTheBuild)`;
const BATCHED_METADATA = /%\(\s*([\w-]+)\.([\w-]+)\s*\)/g;

export function friendAttributes(evaluation: Evaluation): string[] {
  const added = evaluation.buildSteps.flatMap((step) =>
    friendsWrittenIn(step.element).flatMap(
      (written) => namesOf(written, step, evaluation)?.map(attributeFor) ?? ANY_FRIEND,
    ),
  );
  return [
    ...(writesItems(evaluation) ? evaluation.possibleItems('InternalsVisibleTo').map(attributeOfItem) : []),
    ...added,
  ];
}

/** Whether the SDK turns InternalsVisibleTo items into attributes, or a target does, as in projects older than that feature. */
function writesItems(evaluation: Evaluation): boolean {
  const bySdk =
    evaluation.is('GenerateAssemblyInfo', 'true') && !evaluation.is('GenerateInternalsVisibleToAttributes', 'false');
  return bySdk || evaluation.buildSteps.some(({ element }) => /InternalsVisible/i.test(element.attributes.Name ?? ''));
}

function attributeOfItem(item: Item): string {
  if (item.isUnnamed) return ANY_FRIEND;
  const key = item.get('Key') || item.get('PublicKey');
  return attributeFor(key ? `${item.identity}, PublicKey=${key}` : item.identity);
}

function attributeFor(friend: string): string {
  return `${ATTRIBUTE}(${stringLiteral(friend)})`;
}

/** The expressions by which a target names friends, whatever their conditions. */
const friendsWrittenIn = memoizeByObject((target: XmlElement): readonly string[] =>
  descendants(target).flatMap(({ name, attributes: { Include, _Parameter1 }, children }) => {
    if (Include === undefined) return [];
    if (/^InternalsVisibleTo$/i.test(name)) return Include;
    if (!/\.InternalsVisibleTo(Attribute)?$/.test(Include)) return [];
    const parameters = children.filter((child) => /^_Parameter1$/i.test(child.name)).map((child) => child.text);
    return [_Parameter1 ?? [], parameters].flat().map((text) => text.replace(/,\s*PublicKey\s*=.*/is, ''));
  }),
);

/** Undefined if the names depend on what a target computes. */
function namesOf(written: string, { scope }: Group, evaluation: Evaluation): string[] | undefined {
  const inputs = new Set([...written.matchAll(/[$@%]\(\s*([\w-]+)/g)].map((match) => match[1].toLowerCase()));
  const isInput = (name = '') => inputs.has(name.toLowerCase()) && !/^InternalsVisibleTo$/i.test(name);
  const setsInput = ({ name, attributes }: XmlElement) =>
    isInput(name === 'Output' ? (attributes.ItemName ?? attributes.PropertyName) : name);
  if (evaluation.buildSteps.some(({ element }) => descendants(element).some(setsInput))) return undefined;
  const parts = unlessMalformed(() => splitList(scope.expand(written)))?.map(asTransform);
  if (!parts || parts.includes(undefined)) return undefined;
  return splitList(evaluation.expandItems(parts.join(';')));
}

/** Batching over the items of one type gives what a transform of them gives. */
function asTransform(part: string): string | undefined {
  if (part.startsWith('@(') || !part.includes('%(')) return part;
  const types = new Set([...part.matchAll(BATCHED_METADATA)].map((match) => match[1].toLowerCase()));
  if (types.size !== 1) return undefined;
  return `@(${[...types][0]}->'${part.replace(BATCHED_METADATA, '%($2)')}')`;
}
