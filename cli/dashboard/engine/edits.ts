// Reads the declarations that a save added, removed and altered as the edits that a person made, such as a rename.
import type { DeclarationChange } from '../../../src/index.js';
import { groupedBy } from '../../grouped-by.js';
import { splitName } from '../text/wording.js';
import { significantChanges } from './saves.js';

/** An edit has the symbol before it, or after it, or both. Both are the same if it changed only a type or a modifier. */
export interface Edit {
  readonly before?: string;
  readonly after?: string;
  readonly file: string;
}

const QUALIFIED_NAME = /(?<=[:(,{~])[^:(){},[\]@*~]+/g;

/** What a removed and an added declaration must share to be taken for one, the surest first. */
const LIKENESSES: readonly ((change: DeclarationChange) => unknown[] | undefined)[] = [
  // Other parameters.
  ({ symbol }) => [containerOf(symbol), nameOf(symbol)],
  // Another name. The files of a type are often renamed with it.
  ({ symbol, kind, file }) => [containerOf(symbol), kind, shapeOf(symbol), file],
  ({ symbol, kind }) => [containerOf(symbol), kind, shapeOf(symbol)],
  // Another namespace or containing type.
  ({ symbol, kind }) => (isType(symbol) ? [kind, nameOf(symbol), shapeOf(symbol)] : undefined),
];

export function editsOf(changes: readonly DeclarationChange[]): Edit[] {
  const typeEdits = pairOff(significantChanges(changes).filter(({ symbol }) => isType(symbol)));
  const newKeys = new Map(
    typeEdits.flatMap(({ before, after }) => (before && after ? [[before.slice(2), after.slice(2)] as const] : [])),
  );
  // Under its type's new name, an unchanged member is both removed and added, and so cancels out.
  const underNewNames = changes.map((change) =>
    change.change === 'removed' ? { ...change, symbol: withNewTypeNames(change.symbol, newKeys) } : change,
  );
  const wholeTypes = typeEdits.flatMap(({ before, after }) =>
    before && after ? [] : `${(before ?? after)!.slice(2)}.`,
  );
  const members = underNewNames.filter(
    ({ symbol }) => !isType(symbol) && !wholeTypes.some((type) => symbol.startsWith(type, 2)),
  );
  return [...typeEdits, ...pairOff(members)];
}

function withNewTypeNames(symbol: string, newKeys: ReadonlyMap<string, string>): string {
  return symbol.replace(QUALIFIED_NAME, (name) => {
    for (let end = name.length; end > 0; end = name.lastIndexOf('.', end - 1)) {
      const renamed = newKeys.get(name.slice(0, end));
      if (renamed !== undefined) return renamed + name.slice(end);
    }
    return name;
  });
}

function pairOff(changes: readonly DeclarationChange[]): Edit[] {
  // The parts of a partial type count once. What has only moved to another file is no edit.
  const bySymbol = [...groupedBy(changes, ({ symbol }) => symbol).values()];
  const distinct = bySymbol.flatMap(([first, ...rest]) =>
    rest.every(({ change }) => change === first.change) ? [first] : [],
  );
  const unpaired = new Set(distinct.filter(({ change }) => change !== 'altered'));
  const edits: Edit[] = [];
  for (const likeness of LIKENESSES) {
    const alike = groupedBy(unpaired, (change) => likeness(change)?.join('\n'));
    alike.delete(undefined);
    for (const candidates of alike.values()) {
      const removed = candidates.find(({ change }) => change === 'removed');
      const added = candidates.find(({ change }) => change === 'added');
      if (!removed || !added || candidates.length > 2) continue;
      edits.push({ before: removed.symbol, after: added.symbol, file: added.file });
      for (const change of candidates) unpaired.delete(change);
    }
  }
  for (const { change, symbol, file } of [...unpaired, ...distinct.filter((one) => one.change === 'altered')])
    edits.push({
      before: change === 'added' ? undefined : symbol,
      after: change === 'removed' ? undefined : symbol,
      file,
    });
  return edits;
}

/** The overloads of a method that are renamed or removed together get the same words. */
export function describeEdit({ before, after }: Edit): string {
  if (!before) {
    const { name, container } = splitName(after!);
    return isType(after!) ? `${name} was added` : `${container.split('.').at(-1)} gained ${name}`;
  }
  if (!after) return `${titleOf(before)} was removed`;
  if (before === after) return `${titleOf(before)} changed`;
  if (containerOf(before) !== containerOf(after))
    return `${titleOf(before)} moved to ${splitName(after).container || 'the global namespace'}`;
  if (nameOf(before) !== nameOf(after)) return `${titleOf(before)} became ${nameOf(after)}`;
  if (isType(before)) return `${splitName(before).name} became ${splitName(after).name}`;
  const growth = parameterCountOf(after) - parameterCountOf(before);
  if (growth === 0) return `the signature of ${titleOf(before)} changed`;
  return `${titleOf(before)} ${growth > 0 ? 'gained' : 'lost'} ${Math.abs(growth) === 1 ? 'a parameter' : `${Math.abs(growth)} parameters`}`;
}

/** What to write now, where the edit tells that better than the nearest name in scope does. */
export function adviceFor({ before, after }: Edit): string | undefined {
  if (!before || !after || nameOf(before) === nameOf(after)) return undefined;
  return `'${nameOf(before)}' was renamed: write '${nameOf(after)}'`;
}

/** The identifier that code uses for a symbol. For a constructor, that is its type's. */
export function nameOf(symbol: string): string {
  const name = pathOf(symbol).at(-1)!;
  return name.startsWith('#') ? ownerNameOf(symbol) : name.replace(/`.*/, '');
}

export function ownerNameOf(symbol: string): string {
  return (pathOf(symbol).at(-2) ?? '').replace(/`.*/, '');
}

export function isType(symbol: string): boolean {
  return symbol.startsWith('T:');
}

function titleOf(symbol: string): string {
  if (isType(symbol)) return nameOf(symbol);
  return symbol.includes('.#ctor') ? `new ${nameOf(symbol)}` : `${ownerNameOf(symbol)}.${nameOf(symbol)}`;
}

function pathOf(symbol: string): string[] {
  return symbol.slice('T:'.length).split('(', 1)[0].split('.');
}

function containerOf(symbol: string): string {
  return symbol[0] + pathOf(symbol).slice(0, -1).join('.');
}

/** The arity and the parameters. */
function shapeOf(symbol: string): string {
  return (/`.*/.exec(pathOf(symbol).at(-1)!)?.[0] ?? '') + (/\(.*/.exec(symbol)?.[0] ?? '');
}

function parameterCountOf(symbol: string): number {
  let depth = 0;
  let count = 0;
  for (const character of /\(.*/.exec(symbol)?.[0] ?? '') {
    if ('({['.includes(character)) depth++;
    else if (')}]'.includes(character)) depth--;
    if (depth === 1 && (character === '(' || character === ',')) count++;
  }
  return count;
}
