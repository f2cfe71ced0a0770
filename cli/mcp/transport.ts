// MCP's stdio transport: a message a line. Unlike the SDK's, it answers what is malformed, and finishes the calls that
// it has read when the input ends.
import type { Readable, Writable } from 'node:stream';
import { deserializeMessage, type JSONRPCMessage, type Transport } from '@modelcontextprotocol/server';
import { invalidRequest, parseMessage } from '../servers/invalid-messages.js';

export class LineTransport implements Transport {
  onmessage?: (message: JSONRPCMessage) => void;
  onclose?: () => void;
  onerror?: (error: Error) => void;
  /** Settles once the input has ended and every request is answered, or nobody reads the output any more. */
  readonly drained: Promise<void>;
  private readonly unanswered = new Set<unknown>();
  private hasInputEnded = false;
  private finish!: () => void;

  constructor(
    private readonly input: Readable,
    private readonly output: Writable,
  ) {
    this.drained = new Promise((finish) => (this.finish = finish));
  }

  async start(): Promise<void> {
    this.output.on('error', this.finish);
    // A carriage return or U+2028 ends no message, so lines are split here and not by readline.
    let pending = '';
    this.input.setEncoding('utf8').on('data', (chunk: string) => {
      const lines = chunk.split('\n');
      lines[0] = pending + lines[0];
      pending = lines.pop()!;
      for (const line of lines) this.receive(line);
    });
    this.input.on('error', this.finish).on('end', () => {
      this.receive(pending);
      this.hasInputEnded = true;
      this.settle(undefined);
    });
  }

  async send(message: object): Promise<void> {
    await new Promise((done) => this.output.write(`${JSON.stringify(message)}\n`, done));
    if ('id' in message && !('method' in message)) this.settle(message.id);
  }

  async close(): Promise<void> {
    this.onclose?.();
  }

  private receive(line: string): void {
    if (line.trim() === '') return;
    const parsed = parseMessage(line);
    if ('rejection' in parsed) return void this.send(parsed.rejection);
    const { id, method, params } = parsed.message;
    let message: JSONRPCMessage;
    try {
      message = deserializeMessage(line);
    } catch {
      if (id !== undefined && method !== undefined) void this.send(invalidRequest(id, 'it is not a request of MCP'));
      return;
    }
    if (id !== undefined && method !== undefined && method !== 'subscriptions/listen') this.unanswered.add(id);
    if (method === 'notifications/cancelled') this.settle((params as { requestId?: unknown } | undefined)?.requestId);
    this.onmessage?.(message);
  }

  private settle(id: unknown): void {
    this.unanswered.delete(id);
    if (this.hasInputEnded && this.unanswered.size === 0) this.finish();
  }
}
