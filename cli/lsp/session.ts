// What the features of the language server share.
import type { ClientCapabilities, TextDocumentPositionParams } from 'vscode-languageserver/node';
import type { Place } from '../../src/index.js';
import type { Channel } from './channel.js';
import type { Home, Workspace } from './workspace.js';

export interface Session {
  readonly channel: Channel;
  readonly workspace: Workspace;
  readonly capabilities: ClientCapabilities;
}

type Answer<Parameters, Result> = (
  home: Home,
  place: Place,
  signal: AbortSignal,
  parameters: Parameters,
) => Result | Promise<Result>;

type Handler<Parameters, Result> = (parameters: Parameters, signal: AbortSignal) => Promise<Result | null>;

/** Makes the handler of a request about a position. A document that is nobody's has the answer null. */
export function atPosition<Parameters extends TextDocumentPositionParams, Result>(
  { workspace }: Session,
  answer: Answer<Parameters, Result>,
): Handler<Parameters, Result> {
  return handlerOf((uri, signal) => workspace.homeOf(uri, signal), answer);
}

/** The same for a request that the home's inspector can answer alone, even during a first index. */
export function inspecting<Parameters extends TextDocumentPositionParams, Result>(
  { workspace }: Session,
  answer: Answer<Parameters, Result>,
): Handler<Parameters, Result> {
  return handlerOf((uri, signal) => workspace.earlyHomeOf(uri, signal), answer);
}

function handlerOf<Parameters extends TextDocumentPositionParams, Result>(
  findHome: (uri: string, signal: AbortSignal) => Promise<Home | undefined>,
  answer: Answer<Parameters, Result>,
): Handler<Parameters, Result> {
  return async (parameters, signal) => {
    const home = await findHome(parameters.textDocument?.uri, signal);
    if (home === undefined) return null;
    const place = { file: home.path, ...home.file.pointAt(parameters.position) };
    const run = async () => answer(home, place, signal, parameters);
    return home.served ? home.served.withRetries(run, signal) : run();
  };
}
