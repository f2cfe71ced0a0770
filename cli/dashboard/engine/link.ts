// The dashboard's end of the connection to the engine's thread. The engine blocks its thread for as long as a
// commit or a large file takes, which on the thread that reads keys would be felt.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { readSourceLines } from '../../../src/index.js';
import type { Engine, FromThread, News, Questions, ThreadData, ToThread, Topic, Values } from './protocol.js';

export type Opened = Extract<FromThread, { kind: 'opened' }>;
type Reply = Extract<FromThread, { id: number }>;

/** Found from the built library, since the bundler decides where this module ends up. */
const THREAD = join(createRequire(import.meta.url).resolve('sharpwatch'), '../../dashboard/thread.js');

/** These take most of a second on a large solution, so a second thread answers them and no save has to wait. */
const SLOW_TOPICS: readonly Topic[] = ['unused'];

export class EngineLink implements Engine {
  readonly opened: Promise<Opened>;
  /** Fails with the engine's error, if it has one. */
  readonly ended: Promise<void>;
  private readonly thread: Worker;
  private readonly waiting = new Map<number, (reply: Reply) => void>();
  private readonly backlog: News[] = [];
  private hear = (news: News): void => void this.backlog.push(news);
  private questionCount = 0;
  private root = '';
  private reader: EngineLink | undefined;

  constructor(private readonly data: ThreadData) {
    this.thread = new Worker(THREAD, { workerData: data, execArgv: [] });
    this.ended = new Promise((settle, fail) => this.thread.on('error', fail).on('exit', () => settle()));
    this.opened = new Promise((settle, fail) => {
      this.ended.catch(fail);
      this.thread.on('message', (message: FromThread) => {
        if (message.kind === 'opened') {
          this.root = message.root;
          settle(message);
        } else if ('id' in message) this.waiting.get(message.id)?.(message);
        else this.hear(message);
      });
    });
  }

  listen(listener: (news: News) => void): void {
    this.hear = listener;
    for (const news of this.backlog.splice(0)) listener(news);
  }

  async ask<Asked extends Topic>(topic: Asked, question: Questions[Asked]): Promise<Values[Asked]> {
    if (SLOW_TOPICS.includes(topic) && this.data.role === 'watcher') {
      this.reader ??= new EngineLink({ ...this.data, role: 'reader' });
      await this.reader.opened;
      return this.reader.ask(topic, question);
    }
    const id = ++this.questionCount;
    this.send({ kind: 'question', id, topic, question });
    const reply = await new Promise<Reply>((settle) => this.waiting.set(id, settle));
    this.waiting.delete(id);
    if (reply.kind === 'failure') throw new Error(reply.message);
    return (reply.kind === 'value' ? reply.value : await parseInTurns(reply.parts)) as Values[Asked];
  }

  readLines(file: string): readonly string[] {
    return readSourceLines(this.root, file);
  }

  async stop(): Promise<void> {
    this.send({ kind: 'stop' });
    await Promise.allSettled([this.ended, this.reader?.stop()]);
  }

  private send(message: ToThread): void {
    this.thread.postMessage(message);
  }
}

/** Keys are heard between the parts. */
async function parseInTurns(parts: readonly string[]): Promise<unknown[]> {
  const items: unknown[] = [];
  for (const part of parts) {
    if (items.length > 0) await nextTurn();
    items.push(...(JSON.parse(part) as unknown[]));
  }
  return items;
}
