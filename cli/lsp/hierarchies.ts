// The call hierarchy and the type hierarchy. An item carries its symbol's key, so it outlasts edits.
import {
  CallHierarchyIncomingCallsRequest,
  CallHierarchyOutgoingCallsRequest,
  CallHierarchyPrepareRequest,
  TypeHierarchyPrepareRequest,
  TypeHierarchySubtypesRequest,
  TypeHierarchySupertypesRequest,
  type CallHierarchyItem,
  type Range,
} from 'vscode-languageserver/node';
import { isMemberKey, type SymbolItem, type SymbolKey } from '../../src/editor/index.js';
import { groupedBy } from '../grouped-by.js';
import type { ServedSolution } from '../servers/served-solution.js';
import { invalidParameters } from './channel.js';
import { symbolKindOf } from './kinds.js';
import { navigate } from './navigation.js';
import { atPosition, type Session } from './session.js';
import type { TextFile } from './text-file.js';

interface ItemData {
  readonly solution: string;
  readonly key: SymbolKey;
  /** Only ever looked up among the solution's files. */
  readonly file: string;
}

/** The name that the compiler gives top-level statements, which no declaration has. */
const TOP_LEVEL = 'M:Program.{Main}$';

export function serveHierarchies(session: Session): void {
  const { channel, workspace } = session;
  const prepare = (wanted: (key: SymbolKey) => boolean) =>
    atPosition(session, ({ served, files, inspector }, place) => {
      const target = inspector().targetAt(place);
      const key = [target?.key, target?.called].find((each) => each && wanted(each));
      const items = served && key ? toItems(served, files, served.editor.symbols.item(key, place.file)) : [];
      return items.length === 0 ? null : items;
    });
  const expand =
    <Row>(
      answer: (
        served: ServedSolution,
        data: ItemData,
        files: (path: string) => TextFile,
        signal: AbortSignal,
      ) => Promise<Row[]>,
    ) =>
    async ({ item }: { item: CallHierarchyItem }, signal: AbortSignal): Promise<Row[]> => {
      const data = item?.data as ItemData | undefined;
      const served = workspace.solutions.find(({ solution }) => solution.solution === data?.solution);
      if (!served || typeof data?.key?.id !== 'string')
        throw invalidParameters('the item is not one that this server gave');
      await served.whenReady(signal);
      return served.withRetries(() => answer(served, data, workspace.filesOf(served), signal));
    };

  channel.onRequest(CallHierarchyPrepareRequest.type, prepare(isMemberKey));
  channel.onRequest(
    CallHierarchyIncomingCallsRequest.type,
    expand(async (served, { key }, files, signal) => {
      const uses = (await navigate(served, true, signal)).references(key);
      const { symbols } = served.editor;
      return [...groupedBy(uses, ({ from, file }) => `${from} ${file}`).values()].flatMap((group) => {
        const [{ from: id, file }] = group;
        const fromRanges = group.map((use) => files(file).rangeAt(use));
        const caller =
          id && symbols.item({ id: id.startsWith(TOP_LEVEL) ? 'T:Program' : id, assembly: undefined }, file);
        // The ranges are in the caller's file, so of a partial caller it must be that part.
        const part = caller ? { ...caller, sites: caller.sites.filter((site) => site.file === file) } : undefined;
        return toItems(served, files, part).map((from) => ({ from, fromRanges }));
      });
    }),
  );
  channel.onRequest(
    CallHierarchyOutgoingCallsRequest.type,
    expand(async (served, { key, file }, files) => {
      const { symbols } = served.editor;
      return [...groupedBy(served.editor.callees(key, file), (call) => call.key.id).values()].flatMap((group) => {
        const fromRanges = group.map((call) => files(call.file).rangeAt(call));
        return toItems(served, files, symbols.item(group[0].key, group[0].file)).map((to) => ({ to, fromRanges }));
      });
    }),
  );

  channel.onRequest(
    TypeHierarchyPrepareRequest.type,
    prepare(({ id }) => id.startsWith('T:')),
  );
  channel.onRequest(
    TypeHierarchySupertypesRequest.type,
    expand(async (served, { key, file }, files) =>
      served.editor.symbols.directBases(key, file).flatMap((base) => toItems(served, files, base)),
    ),
  );
  channel.onRequest(
    TypeHierarchySubtypesRequest.type,
    expand(async (served, { key }, files, signal) => {
      const derived = (await navigate(served, false, signal)).derivedFrom(key);
      const { symbols } = served.editor;
      return derived.flatMap((each) => toItems(served, files, symbols.item(each.key, each.file)));
    }),
  );
}

/** One, or none if the symbol has no place. Both hierarchies have items of this shape. */
function toItems(
  served: ServedSolution,
  files: (path: string) => TextFile,
  item: SymbolItem | undefined,
): CallHierarchyItem[] {
  const site = item?.sites.at(0);
  if (!item || !site) return [];
  const file = files(site.file);
  const selectionRange = file.rangeAt(site);
  const whole = file.rangeOf(site.range);
  const data: ItemData = { solution: served.solution.solution, key: item.key, file: site.file };
  const range = endsBefore(whole, selectionRange) ? selectionRange : whole;
  return [
    {
      name: item.name,
      kind: symbolKindOf(item.kind),
      detail: item.container,
      uri: file.uri,
      range,
      selectionRange,
      data,
    },
  ];
}

function endsBefore({ end: a }: Range, { end: b }: Range): boolean {
  return a.line < b.line || (a.line === b.line && a.character < b.character);
}
