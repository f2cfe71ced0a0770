// Expands `@(…)`, with its transforms and functions, and `%(…)`.
import { dirname, join } from 'node:path';
import { distinctBy } from '../lists.js';
import type { ExpressionSite } from './functions.js';
import { Item, NO_METADATA } from './item.js';
import { closingParenthesis, escape, parseItemExpression, unescape, type Call } from './syntax.js';
import { unknownValue, type ReadTracker } from './uncertainty.js';
import { callMember, checkLength, textOf } from './values.js';

export interface ItemScope extends ExpressionSite {
  readonly tracker: ReadTracker;
  /** The possible items, not only those of the guess. */
  items(type: string): readonly Item[];
}

/** The item that `%(Type.Name)` or `%(Name)` refers to. */
export type ItemByType = (type: string | undefined) => Item;

const METADATA = /%\(\s*(?:([\w-]+)\s*\.\s*)?([\w-]+)\s*\)/g;

/** The `%(…)` of a text, apart from those inside `@(…)`. */
export function metadataReferencesIn(text: string): { type: string | undefined; name: string }[] {
  if (!text.includes('%(')) return [];
  const outside = mapLists(
    text,
    () => ' ',
    (part) => part,
  );
  return Array.from(outside.matchAll(METADATA), ([, type, name]) => ({ type, name }));
}

/** Replaces each `%(Name)` but those inside `@(…)`, which belong to the items there. */
export function expandMetadata(text: string, itemOf: ItemByType): string {
  if (!text.includes('%(')) return text;
  const replace = (part: string) =>
    part.replace(METADATA, (_, type: string | undefined, name: string) => escape(itemOf(type).get(name)));
  return mapLists(text, (body) => `@(${body})`, replace);
}

/** Replaces each `@(…)` by the escaped names of its items. */
export function expandItemLists(text: string, scope: ItemScope): string {
  const joined = (body: string) =>
    guessOf(evaluateList(body, scope), scope)
      .map((item) => escape(item.identity))
      .join(';');
  return text.includes('@(') ? mapLists(text, joined, (part) => part) : text;
}

/** The items that a text stands for, if it is one `@(…)` and nothing else. */
export function itemsOfList(text: string, scope: ItemScope): readonly Item[] | undefined {
  const isList = text.startsWith('@(') && closingParenthesis(text, 1) === text.length - 1;
  return isList ? evaluateList(text.slice(2, -1), scope) : undefined;
}

function mapLists(text: string, mapList: (body: string) => string, mapRest: (part: string) => string): string {
  let result = '';
  let position = 0;
  for (let start = text.indexOf('@('); start >= 0; start = text.indexOf('@(', position)) {
    const end = closingParenthesis(text, start + 1);
    if (end < 0) break;
    result += mapRest(text.slice(position, start)) + mapList(text.slice(start + 2, end));
    checkLength(result.length);
    position = end + 1;
  }
  return result + mapRest(text.slice(position));
}

function evaluateList(body: string, scope: ItemScope): readonly Item[] {
  const { type, calls, separator } = parseItemExpression(body);
  const items = calls.reduce(
    (list, call) => applyToPossible(call, list, scope),
    scope.tracker.untracked(() => scope.items(type)),
  );
  if (separator === undefined) return items;
  const guess = guessOf(items, scope);
  return guess.length === 0 ? [] : [plainItem(guess.map((item) => item.identity).join(unescape(separator)), scope)];
}

/** Where a list becomes one value, that value is as uncertain as any of the items. */
function guessOf(items: readonly Item[], { tracker }: ItemScope): readonly Item[] {
  const uncertainty = items.find((item) => item.uncertainty)?.uncertainty;
  if (!uncertainty) return items;
  tracker.note(unknownValue(uncertainty.cause));
  return items.filter((item) => item.isInGuess);
}

/** Whatever is done to items that cannot be named gives items that cannot be named. */
function applyToPossible(call: Call, items: readonly Item[], scope: ItemScope): readonly Item[] {
  const isCertainMatch = (item: Item) =>
    !item.uncertainty && item.is(unescape(call.args[0] ?? ''), unescape(call.args[1] ?? ''));
  if (call.name === 'anyhavemetadatavalue' && items.some(isCertainMatch)) return [plainItem('true', scope)];
  if (call.name === 'count' || call.name === 'anyhavemetadatavalue') return apply(call, guessOf(items, scope), scope);
  if (!items.some((item) => item.isUnnamed)) return apply(call, items, scope);
  const unnamed = items.filter((item) => item.isUnnamed).map((item) => item.withIdentity(''));
  return [
    ...apply(
      call,
      items.filter((item) => !item.isUnnamed),
      scope,
    ),
    ...unnamed,
  ];
}

function plainItem(identity: string, site: ExpressionSite): Item {
  return new Item(identity, NO_METADATA, site.projectFolder, site.file);
}

function apply(call: Call, items: readonly Item[], site: ExpressionSite): readonly Item[] {
  const args = call.args.map(unescape);
  const [first = '', second = ''] = args;
  const renamed = (rename: (item: Item) => string) =>
    items.map((item) => item.withIdentity(rename(item))).filter((item) => item.identity !== '');
  switch (call.name) {
    case "'":
      return renamed((item) => unescape(expandMetadata(call.args[0], () => item)));
    case 'metadata':
      return items.flatMap((item) =>
        item
          .get(first)
          .split(';')
          .filter(Boolean)
          .map((part) => item.withIdentity(part)),
      );
    case 'directoryname':
      return renamed((item) => dirname(item.fullPath));
    case 'combine':
      return renamed((item) => join(item.identity, first));
    case 'count':
      return [plainItem(String(items.length), site)];
    case 'anyhavemetadatavalue':
      return [plainItem(String(items.some((item) => item.is(first, second))), site)];
    case 'withmetadatavalue':
      return items.filter((item) => item.is(first, second));
    case 'withoutmetadatavalue':
      return items.filter((item) => !item.is(first, second));
    case 'hasmetadata':
      return items.filter((item) => item.get(first) !== '');
    case 'exists':
      return items.filter((item) => site.disk.findListed(item.fullPath));
    case 'clearmetadata':
      return items.map((item) => item.withMetadata(NO_METADATA));
    case 'reverse':
      return items.toReversed();
    case 'distinct':
      return distinctBy(items, (item) => item.identity.toLowerCase());
    case 'distinctwithcase':
      return distinctBy(items, (item) => item.identity);
    default:
      return renamed((item) => item.wellKnown(call.name) ?? textOf(callMember(item.identity, call.name, args)));
  }
}
