// The dashboard under ink-testing-library, over a real engine that watches a temporary solution.
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { render } from 'ink-testing-library';
import { createElement } from 'react';
import * as assert from 'uvu/assert';
import { Dashboard } from '../../cli/dashboard/components/dashboard.js';
import { answer } from '../../cli/dashboard/engine/answers.js';
import { Reporter } from '../../cli/dashboard/engine/reporter.js';
import { initialState } from '../../cli/dashboard/state/state.js';
import { DashboardStore } from '../../cli/dashboard/state/store.js';
import { readSourceLines } from '../../src/index.js';
import { inWorkspace } from '../engine/workspace.js';

export const KEYS = {
  up: '\x1b[A',
  down: '\x1b[B',
  right: '\x1b[C',
  left: '\x1b[D',
  pageUp: '\x1b[5~',
  pageDown: '\x1b[6~',
  home: '\x1b[H',
  end: '\x1b[F',
  tab: '\t',
  shiftTab: '\x1b[Z',
  enter: '\r',
  escape: '\x1b',
  backspace: '\x7f',
  ctrl: (letter) => String.fromCharCode(letter.charCodeAt(0) - 0x60),
};
/** Only a test that has failed waits this long. */
const PATIENCE_MS = 30_000;

export class Harness {
  commands = [];
  questions = [];

  constructor(workspace, size) {
    this.workspace = workspace;
    this.reporter = new Reporter(
      (event) => this.notify(event),
      () => this.solution,
    );
    this.store = new DashboardStore(initialState('Shop.slnx', size), {
      listen: (listener) => (this.notify = listener),
      ask: (topic, question) => {
        this.questions.push({ topic, ...question });
        return answer(this.solution, this.reporter.log, topic, question);
      },
      readLines: (file) => readSourceLines(workspace.root, file),
    });
    this.store.onCommand = (command) => this.commands.push(command);
    this.app = render(createElement(Dashboard, { store: this.store }));
    // The library fixes the width at 100.
    Object.defineProperty(this.app.stdout, 'columns', { get: () => this.store.snapshot().size.columns });
  }

  async watch() {
    this.solution = await this.workspace.open({ onEvent: (event) => this.reporter.report(event) });
    await Promise.race([this.solution.watch(), this.shows('up to date')]);
  }

  /** Writes files, and waits until the dashboard has been notified. */
  async save(files) {
    const before = this.store.snapshot().saves[0].number;
    this.workspace.write(files);
    const isDone = ({ number, isPending }) => number > before && !isPending;
    await this.until(() => isDone(this.store.snapshot().saves[0]), 'the save');
  }

  /** Each key is drawn before the next is pressed. */
  async press(...keys) {
    for (const key of keys) {
      const before = this.store.snapshot();
      await nextTurn();
      this.app.stdin.write(key);
      // Ink holds a lone Esc back for a turn, in case more follows.
      await nextTurn();
      await sleep(1);
      await this.until(() => this.store.snapshot() !== before, `an answer to ${JSON.stringify(key)}`);
    }
  }

  get frame() {
    // oxlint-disable-next-line no-control-regex
    return this.app.lastFrame().replace(/\x1b\[[\d;]*m/g, '');
  }

  get lines() {
    return this.frame.split('\n');
  }

  /** The rows that carry the selection's mark: the list's, and then the details'. */
  get selected() {
    return [...this.frame.matchAll(/│›(.*?) *[│┃](?:│|$)/gm)].map(([, text]) => text.trim().replace(/ +/g, ' '));
  }

  /** Waits until the frame, with runs of spaces taken as one, holds each text or pattern. */
  async shows(...wanted) {
    for (const one of wanted) await this.until(() => this.holds(one), one);
  }

  async selects(pattern) {
    await this.until(() => pattern.test(this.selected.at(-1)), `the selection of ${pattern}`);
  }

  lacks(unwanted) {
    assert.not.ok(this.holds(unwanted), `${unwanted} is in\n${this.frame}`);
  }

  holds(wanted) {
    const text = this.frame.replace(/ +/g, ' ');
    return wanted.test?.(text) ?? text.includes(wanted);
  }

  async until(holds, what) {
    const deadline = Date.now() + PATIENCE_MS;
    while (!holds()) {
      if (Date.now() > deadline) throw new Error(`waited in vain for ${what} in\n${this.frame}`);
      await sleep(2);
    }
  }
}

/** Makes a test function that is given a dashboard, by default with the first index done. */
export function withDashboard(files, body, { columns = 100, rows = 40, isWatching = true } = {}) {
  return inWorkspace(files, async (workspace) => {
    const dashboard = new Harness(workspace, { columns, rows });
    try {
      if (isWatching) await dashboard.watch();
      await body(dashboard);
    } finally {
      dashboard.app.unmount();
    }
  });
}

/** A file with one error on each of `count` lines, from line 2 on. */
export function withErrors(count) {
  return `class Broken {\n${Array.from({ length: count }, (_, index) => `Missing${index} field${index};`).join('\n')}\n}`;
}
