// The requests that lead to places: definitions, references, implementations, highlights and symbols.
import {
  DefinitionRequest,
  DocumentHighlightKind,
  DocumentHighlightRequest,
  DocumentSymbolRequest,
  ImplementationRequest,
  MessageType,
  ReferencesRequest,
  TypeDefinitionRequest,
  WorkspaceSymbolRequest,
  type DocumentSymbol,
  type Location,
  type ReferenceParams,
  type SymbolInformation,
} from 'vscode-languageserver/node';
import { documentSymbolsOf, isMemberKey, LOOSE_VARIANT } from '../../src/editor/index.js';
import type { DocumentSymbol as Declared, Navigation } from '../../src/editor/index.js';
import { displaySymbol, type Place } from '../../src/index.js';
import type { ServedSolution } from '../servers/served-solution.js';
import { counted } from '../text/counts.js';
import { invalidParameters } from './channel.js';
import { symbolKindOf } from './kinds.js';
import { atPosition, inspecting, type Session } from './session.js';
import type { TextFile } from './text-file.js';
import type { DocumentView } from './workspace.js';

const MOST_WORKSPACE_SYMBOLS = 200;

/** Waits until every file that matters has been bound, so that no answer is silently incomplete. */
export async function navigate(served: ServedSolution, needsBodies: boolean, signal: AbortSignal): Promise<Navigation> {
  await served.whenReady(signal);
  if (needsBodies) await served.whenBodiesBound(signal);
  await served.editor.settle(signal);
  return served.editor.navigation;
}

function locationsOf({ files }: DocumentView, places: readonly Place[]): Location[] {
  return places.map((place) => files(place.file).locationAt(place));
}

export function serveNavigation(session: Session): void {
  const { channel } = session;
  channel.onRequest(
    DefinitionRequest.type,
    inspecting(session, (view, place) =>
      locationsOf(view, (view.served?.editor ?? view.inspector()).definitions(place)),
    ),
  );
  channel.onRequest(
    TypeDefinitionRequest.type,
    inspecting(session, (view, place) => locationsOf(view, view.inspector().typeDefinitions(place))),
  );
  channel.onRequest(
    DocumentHighlightRequest.type,
    inspecting(session, (view, place) =>
      view
        .inspector()
        .highlights(place)
        .map((each) => ({
          range: view.file.rangeAt(each, each.length),
          kind:
            each.role === 'write' || each.role === 'declaration'
              ? DocumentHighlightKind.Write
              : DocumentHighlightKind.Read,
        })),
    ),
  );
  channel.onRequest(
    ReferencesRequest.type,
    atPosition(session, async (view, place, signal, { context }: ReferenceParams) =>
      locationsOf(view, await findReferences(session, view, place, context?.includeDeclaration === true, signal)),
    ),
  );
  channel.onRequest(
    ImplementationRequest.type,
    atPosition(session, async (view, place, signal) => {
      const { served } = view;
      const key = view.inspector().targetAt(place)?.key;
      if (!served || !key || key.id.startsWith('N:')) return [];
      const found = (await navigate(served, isMemberKey(key), signal)).implementations(key);
      const { symbols } = served.editor;
      return locationsOf(
        view,
        found.flatMap((each) => symbols.declarations(each.key, each.file).slice(0, 1)),
      );
    }),
  );
  serveSymbols(session);
}

async function findReferences(
  { channel }: Session,
  view: DocumentView,
  place: Place,
  withDeclarations: boolean,
  signal: AbortSignal,
): Promise<Place[]> {
  const { served } = view;
  const key = view.inspector().targetAt(place)?.key;
  if (!served || !key)
    return view
      .inspector()
      .highlights(place)
      .filter(({ role }) => role === 'read' || role === 'write' || (withDeclarations && role === 'declaration'));
  const navigation = await navigate(served, isMemberKey(key), signal);
  const uses = navigation.references(key);
  const possible = navigation.countPossibleReferences(key);
  if (possible > 0)
    channel.show(
      MessageType.Info,
      `${counted(possible, 'more place')} may use ${displaySymbol(key.id)}; \`sharpwatch refs --possible\` lists them and says why`,
    );
  const declarations = withDeclarations ? served.editor.symbols.declarations(key, place.file) : [];
  const isDeclaration = (use: Place) =>
    declarations.some(({ file, line, column }) => file === use.file && line === use.line && column === use.column);
  return [...declarations, ...uses.filter((use) => !isDeclaration(use))];
}

function serveSymbols({ channel, workspace, capabilities }: Session): void {
  channel.onRequest(DocumentSymbolRequest.type, async ({ textDocument }, signal) => {
    // Without conditional code the text is enough, so there is no wait for the solution.
    let file = workspace.documentAt(textDocument?.uri)?.file;
    const view = file && !/^\s*#\s*if/m.test(file.text) ? undefined : await workspace.viewOf(textDocument.uri, signal);
    file = view?.file ?? file;
    if (file === undefined) return null;
    const symbols = documentSymbolsOf({
      ...(view?.served?.editor.variantOf(view.path) ?? LOOSE_VARIANT),
      text: file.text,
    });
    const isNested = capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
    return isNested ? asTree(file, symbols) : asList(file, symbols, undefined);
  });

  channel.onRequest(WorkspaceSymbolRequest.type, async ({ query }, signal) => {
    if (typeof query !== 'string') throw invalidParameters('query must be a string');
    const found: SymbolInformation[] = [];
    for (const served of workspace.solutions) {
      const places = await served.withRetries(async () =>
        (await navigate(served, false, signal)).search(query, MOST_WORKSPACE_SYMBOLS),
      );
      const files = workspace.filesOf(served);
      for (const { id, name, kind, ...place } of places) {
        const containerName = displaySymbol(id)
          .replace(/\(.*/, '')
          .replace(/\.?[^.]*$/, '');
        found.push({ name, kind: symbolKindOf(kind), containerName, location: files(place.file).locationAt(place) });
      }
    }
    return [...new Map(found.map((each) => [JSON.stringify(each.location), each])).values()];
  });
}

function asTree(file: TextFile, symbols: readonly Declared[]): DocumentSymbol[] {
  return symbols.map(({ name, kind, detail, range, nameRange, children }) => ({
    name: name || '?',
    kind: symbolKindOf(kind),
    detail,
    range: file.rangeOf(range),
    selectionRange: file.rangeOf(nameRange),
    children: asTree(file, children),
  }));
}

function asList(file: TextFile, symbols: readonly Declared[], containerName: string | undefined): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children }) => [
    {
      name: name || '?',
      kind: symbolKindOf(kind),
      containerName,
      location: { uri: file.uri, range: file.rangeOf(range) },
    },
    ...asList(file, children, name),
  ]);
}
