// Tells the editor how far indexing has come.
import { basename } from 'node:path';
import { WorkDoneProgressCreateRequest } from 'vscode-languageserver/node';
import type { Phase, SharpwatchEvent } from '../../src/index.js';
import { counted, grouped } from '../text/counts.js';
import type { Session } from './session.js';

const PHASES: Readonly<Record<Phase, string>> = {
  scan: 'Looking for changes',
  projects: 'Reading projects',
  parse: 'Parsing',
  bind: 'Binding names',
  bodies: 'Checking method bodies',
  store: 'Storing',
};
const REPORT_INTERVAL_MS = 200;
/** Work that changes nothing ends without an event, so it is taken to have ended after this long. */
const SILENCE_MS = 3000;

let tokenCount = 0;

export class Progress {
  private token: string | undefined;
  private reportedAt = 0;
  private silence: NodeJS.Timeout | undefined;

  constructor(
    private readonly session: Pick<Session, 'channel' | 'capabilities'>,
    private readonly solution: string,
  ) {}

  report(event: SharpwatchEvent): void {
    const { channel, capabilities } = this.session;
    if (event.event === 'notice')
      return channel.log(`${event.file === undefined ? '' : `${event.file}: `}${event.message}`);
    if (event.event === 'ready')
      channel.log(`${this.solution}: ${counted(event.files, 'file')} of ${counted(event.projects, 'project')}`);
    if (event.event !== 'progress') return this.end();
    if (!capabilities.window?.workDoneProgress || performance.now() - this.reportedAt < REPORT_INTERVAL_MS) return;
    this.reportedAt = performance.now();
    clearTimeout(this.silence);
    this.silence = setTimeout(() => this.end(), SILENCE_MS);
    const { phase, done, total } = event;
    const message = total === 0 ? PHASES[phase] : `${PHASES[phase]} (${grouped(done)} of ${grouped(total)})`;
    if (this.token !== undefined) return this.send({ kind: 'report', message });
    this.token = `sharpwatch-${++tokenCount}`;
    channel.requestAndForget(WorkDoneProgressCreateRequest.method, { token: this.token });
    this.send({ kind: 'begin', title: `Indexing ${basename(this.solution)}`, message });
  }

  end(): void {
    clearTimeout(this.silence);
    if (this.token !== undefined) this.send({ kind: 'end' });
    this.token = undefined;
  }

  private send(value: object): void {
    this.session.channel.notify('$/progress', { token: this.token, value });
  }
}
