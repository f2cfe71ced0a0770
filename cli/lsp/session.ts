// What the features of the language server share.
import type { ClientCapabilities, TextDocumentPositionParams } from 'vscode-languageserver/node';
import type { Place } from '../../src/index.js';
import type { Channel } from './channel.js';
import type { DocumentView, Workspace } from './workspace.js';

export interface Session {
  readonly channel: Channel;
  readonly workspace: Workspace;
  readonly capabilities: ClientCapabilities;
}

type Answer<Parameters, Result> = (
  view: DocumentView,
  place: Place,
  signal: AbortSignal,
  parameters: Parameters,
) => Result | Promise<Result>;

type Handler<Parameters, Result> = (parameters: Parameters, signal: AbortSignal) => Promise<Result | null>;

/** Makes the handler of a request about a position. The answer is null for a document that is neither open nor in a solution. */
export function atPosition<Parameters extends TextDocumentPositionParams, Result>(
  { workspace }: Session,
  answer: Answer<Parameters, Result>,
): Handler<Parameters, Result> {
  return handlerOf((uri, signal) => workspace.viewOf(uri, signal), answer);
}

/** The same for a request that the view's inspector can answer alone, even during a first index. */
export function inspecting<Parameters extends TextDocumentPositionParams, Result>(
  { workspace }: Session,
  answer: Answer<Parameters, Result>,
): Handler<Parameters, Result> {
  return handlerOf((uri, signal) => workspace.earlyViewOf(uri, signal), answer);
}

function handlerOf<Parameters extends TextDocumentPositionParams, Result>(
  findView: (uri: string, signal: AbortSignal) => Promise<DocumentView | undefined>,
  answer: Answer<Parameters, Result>,
): Handler<Parameters, Result> {
  return async (parameters, signal) => {
    const view = await findView(parameters.textDocument?.uri, signal);
    if (view === undefined) return null;
    const place = { file: view.path, ...view.file.pointAt(parameters.position) };
    const run = async () => answer(view, place, signal, parameters);
    return view.served ? view.served.withRetries(run, signal) : run();
  };
}
