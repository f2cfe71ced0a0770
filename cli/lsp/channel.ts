// The connection to the editor: the framing of messages, the protocol's states, and its errors.
import type { Readable, Writable } from 'node:stream';
import {
  AbstractMessageReader,
  createMessageConnection,
  ErrorCodes,
  LogMessageNotification,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  StreamMessageWriter,
  type CancellationToken,
  type DataCallback,
  type Disposable,
  type Message,
  type MessageConnection,
  type ProtocolNotificationType,
  type ProtocolRequestType,
} from 'vscode-languageserver/node';
import { messageOf } from '../outcome.js';
import { parseError, parseMessage, type Rejection } from '../servers/invalid-messages.js';
import { printable } from '../text/escapes.js';

const END_OF_HEADER = '\r\n\r\n';

/** The library's reader loses its place in the stream after a faulty header, and answers nothing that is malformed. */
class FrameReader extends AbstractMessageReader {
  private chunks: Buffer[] = [];
  private size = 0;
  private bodyLength: number | undefined;

  constructor(
    private readonly input: Readable,
    private readonly reject: (rejection: Rejection) => void,
  ) {
    super();
  }

  listen(callback: DataCallback): Disposable {
    const receive = (chunk: Buffer) => {
      this.chunks.push(chunk);
      this.size += chunk.length;
      for (let body; (body = this.takeBody()) !== undefined;) {
        const parsed = parseMessage(body);
        if ('rejection' in parsed) this.reject(parsed.rejection);
        // The library would fail on a cancellation that names no request.
        else if (parsed.message.method !== '$/cancelRequest' || parsed.message.params)
          callback(parsed.message as Message);
      }
    };
    this.input.on('data', receive);
    return { dispose: () => this.input.off('data', receive) };
  }

  private takeBody(): string | undefined {
    while (this.bodyLength === undefined) {
      const end = this.joined().indexOf(END_OF_HEADER);
      if (end < 0) return undefined;
      const length = /content-length: *(\d{1,9})\s/i.exec(this.take(end + END_OF_HEADER.length))?.[1];
      if (length === undefined) this.reject(parseError('the header has no Content-Length'));
      else this.bodyLength = Number(length);
    }
    if (this.size < this.bodyLength) return undefined;
    const body = this.take(this.bodyLength);
    this.bodyLength = undefined;
    return body;
  }

  private joined(): Buffer {
    if (this.chunks.length !== 1) this.chunks = [Buffer.concat(this.chunks)];
    return this.chunks[0];
  }

  private take(length: number): string {
    const all = this.joined();
    this.chunks = [all.subarray(length)];
    this.size -= length;
    return all.toString('utf8', 0, length);
  }
}

export class Channel {
  readonly connection: MessageConnection;
  state: 'new' | 'running' | 'shut down' = 'new';
  private readonly shown = new Set<string>();

  constructor(input: Readable, output: Writable) {
    const writer = new StreamMessageWriter(output);
    const reader = new FrameReader(input, (rejection) => void writer.write(rejection).catch(() => undefined));
    this.connection = createMessageConnection(reader, writer);
    // The features register once the client's capabilities are known.
    this.connection.onRequest((method) =>
      this.state === 'new'
        ? new ResponseError(ErrorCodes.ServerNotInitialized, 'initialize must come first')
        : new ResponseError(ErrorCodes.MethodNotFound, `there is no method ${method}`),
    );
  }

  onRequest<Parameters, Result>(
    type: ProtocolRequestType<Parameters, Result, unknown, unknown, unknown>,
    handler: (parameters: Parameters, signal: AbortSignal) => NoInfer<Result> | Promise<NoInfer<Result>>,
  ): void {
    this.connection.onRequest(
      type.method,
      async (parameters: Parameters, token: CancellationToken): Promise<unknown> => {
        if (this.state === 'shut down')
          return new ResponseError(ErrorCodes.InvalidRequest, 'the server has been shut down');
        if (typeof parameters !== 'object' || parameters === null || !token?.onCancellationRequested)
          return invalidParameters('params must be an object');
        const cancellation = new AbortController();
        const subscription = token.onCancellationRequested(() => cancellation.abort());
        if (token.isCancellationRequested) cancellation.abort();
        try {
          cancellation.signal.throwIfAborted();
          return await handler(parameters, cancellation.signal);
        } catch (error) {
          if (cancellation.signal.aborted)
            return new ResponseError(LSPErrorCodes.RequestCancelled, 'the request was cancelled');
          if (error instanceof ResponseError) return error;
          this.logFailure(error);
          return new ResponseError(LSPErrorCodes.RequestFailed, messageOf(error));
        } finally {
          subscription.dispose();
        }
      },
    );
  }

  onNotification<Parameters>(
    type: ProtocolNotificationType<Parameters, unknown>,
    handler: (parameters: Parameters) => void,
  ): void {
    this.connection.onNotification(type.method, (parameters: Parameters) => {
      try {
        if (this.state === 'running') handler(parameters);
      } catch (error) {
        this.log(`${type.method} was ignored: ${messageOf(error)}`);
      }
    });
  }

  notify(method: string, parameters: object): void {
    if (this.state === 'running') this.connection.sendNotification(method, parameters).catch(() => undefined);
  }

  /** Some clients never reply, so nothing waits for that. */
  requestAndForget(method: string, parameters?: object): void {
    if (this.state !== 'running') return;
    const { connection } = this;
    (parameters ? connection.sendRequest(method, parameters) : connection.sendRequest(method)).catch(() => undefined);
  }

  log(message: string): void {
    this.notify(LogMessageNotification.method, { type: MessageType.Info, message: printable(message) });
  }

  logFailure(error: unknown): void {
    this.log(process.env.SHARPWATCH_DEBUG && error instanceof Error ? String(error.stack) : messageOf(error));
  }

  show(type: MessageType, message: string): void {
    this.notify(ShowMessageNotification.method, { type, message: printable(`sharpwatch: ${message}`) });
  }

  showErrorOnce(error: unknown): void {
    const message = messageOf(error);
    if (!this.shown.has(message)) this.show(MessageType.Error, message);
    this.shown.add(message);
  }
}

export function invalidParameters(cause: string): ResponseError {
  return new ResponseError(ErrorCodes.InvalidParams, cause);
}
