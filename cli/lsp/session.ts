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

/** Makes the handler of a request about a position. A document that is nobody's has the answer null. */
export function atPosition<Parameters extends TextDocumentPositionParams, Result>(
  { workspace }: Session,
  answer: (home: Home, place: Place, signal: AbortSignal, parameters: Parameters) => Result | Promise<Result>,
): (parameters: Parameters, signal: AbortSignal) => Promise<Result | null> {
  return async (parameters, signal) => {
    const home = await workspace.homeOf(parameters.textDocument?.uri, signal);
    if (home === undefined) return null;
    const place = { file: home.path, ...home.file.pointAt(parameters.position) };
    const run = async () => answer(home, place, signal, parameters);
    return home.served ? home.served.withRetries(run, signal) : run();
  };
}
