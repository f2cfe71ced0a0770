// Runs a program in a real pseudo-terminal and keeps its screen, for the dashboard's picture, bench and tests.
import { fileURLToPath } from 'node:url';
import pty from '@lydell/node-pty';
import xterm from '@xterm/headless';

export const CLI = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
/** Only something that has failed is waited for this long. */
const PATIENCE_MS = 120_000;

export class PseudoTerminal {
  /** All that the program has written. */
  output = '';
  #wake = () => {};
  #hasEnded = false;

  constructor([program, ...input], { cwd, columns = 80, rows = 24, environment = {} }) {
    const { NO_COLOR: _, FORCE_COLOR: __, VISUAL: ___, ...inherited } = process.env;
    const env = { ...inherited, COLORTERM: 'truecolor', ...environment };
    this.emulator = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true });
    this.child = pty.spawn(program, input, { name: 'xterm-256color', cols: columns, rows, cwd, env });
    this.child.onData((data) => {
      this.output += data;
      this.emulator.write(data, () => this.#wake());
    });
    /** Gives the exit status, once the screen shows the last of the output. */
    this.ended = new Promise((settle) =>
      this.child.onExit(({ exitCode }) =>
        this.emulator.write('', () => {
          this.#hasEnded = true;
          this.#wake();
          settle(exitCode);
        }),
      ),
    );
  }

  get isOnAlternateScreen() {
    return this.emulator.buffer.active.type === 'alternate';
  }

  get lines() {
    const { active } = this.emulator.buffer;
    return Array.from({ length: this.emulator.rows }, (_, row) => active.getLine(active.baseY + row));
  }

  get text() {
    return this.lines.map((line) => line.translateToString(true)).join('\n');
  }

  type(keys) {
    this.child.write(keys);
  }

  resize(columns, rows) {
    this.emulator.resize(columns, rows);
    this.child.resize(columns, rows);
  }

  /** Waits until the screen holds a text or a pattern, or until a function of it is true. */
  async shows(wanted) {
    const holds = (text) =>
      typeof wanted === 'function' ? wanted(text) : (wanted.test?.(text) ?? text.includes(wanted));
    let isLate = false;
    const timer = setTimeout(() => {
      isLate = true;
      this.#wake();
    }, PATIENCE_MS);
    // A frame may arrive in pieces; the terminal is in this mode until the last.
    const isShown = () => !this.emulator.modes.synchronizedOutputMode && holds(this.text);
    while (!isShown() && !isLate && !this.#hasEnded) await new Promise((wake) => (this.#wake = wake));
    clearTimeout(timer);
    if (!isShown()) throw new Error(`the screen never showed ${wanted}:\n${this.text}`);
  }

  async close() {
    if (!this.#hasEnded) this.child.kill();
    await this.ended;
  }
}
