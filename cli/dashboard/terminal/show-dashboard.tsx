// Runs the dashboard on the real terminal, and gives the terminal back on every way out.
import { basename, resolve } from 'node:path';
import { render } from 'ink';
import type { Place } from '../../../src/index.js';
import type { OpenedSolution } from '../../host/protocol.js';
import { Dashboard } from '../components/dashboard.js';
import { PainterContext } from '../components/lines.js';
import { type DashboardHost, engineOf } from '../engine/link.js';
import type { TerminalCommand } from '../keys/bindings.js';
import { initialState } from '../state/state.js';
import { DashboardStore } from '../state/store.js';
import { choosePalette, paintLine } from '../text/theme.js';
import { runEditor } from './editor.js';
import { Screen } from './screen.js';

const HAS_JOB_CONTROL = process.platform !== 'win32';
/** A Ctrl-C that was meant for the editor arrives here only after the editor has closed. */
const IGNORE_INTERRUPT_MS = 200;

/** Settles when the user quits, and fails if the engine or the drawing does. `onShow` runs just before it appears. */
export async function showDashboard(
  host: DashboardHost,
  { solution, root }: OpenedSolution,
  onShow: () => void,
): Promise<void> {
  const { stdin, stdout } = process;
  const screen = new Screen(stdin, stdout);
  const sizeNow = () => ({ columns: screen.columns, rows: screen.rows });
  const store = new DashboardStore(initialState(basename(solution), sizeNow()), engineOf(host, root));
  let quit!: () => void;
  const quitting = new Promise<void>((settle) => (quit = settle));
  let ignoresInterruptUntil = 0;

  /** Leaves the terminal and Ctrl-Z to others while `task` blocks. */
  function releaseTerminal(task: () => void): void {
    screen.leave();
    process.off('SIGTSTP', suspend);
    task();
    process.on('SIGTSTP', suspend);
    screen.enter();
    // A resize in the meantime was signalled to the program that had the terminal.
    if (HAS_JOB_CONTROL) process.kill(process.pid, 'SIGWINCH');
  }

  /** Stops the whole job, as the terminal would, so that the shell takes over under `npm run` too. */
  function suspend(): void {
    if (HAS_JOB_CONTROL) releaseTerminal(() => process.kill(0, 'SIGTSTP'));
  }

  function edit({ file, line, column }: Place): void {
    releaseTerminal(() => store.change({ message: runEditor({ path: resolve(root, file), line, column }) }));
    ignoresInterruptUntil = performance.now() + IGNORE_INTERRUPT_MS;
  }

  function resize(): void {
    screen.forget();
    store.change({ size: sizeNow() });
  }

  store.onCommand = (order: TerminalCommand) => {
    if (order.command === 'edit') edit(order.place);
    else ({ quit, suspend, redraw: () => screen.redraw() })[order.command]();
  };
  const listeners: [NodeJS.EventEmitter, string, () => void][] = [
    [process, 'exit', screen.leave],
    [process, 'SIGINT', () => performance.now() > ignoresInterruptUntil && quit()],
    [process, 'SIGTERM', quit],
    [process, 'SIGHUP', quit],
    [process, 'SIGQUIT', quit],
    [process, 'SIGTSTP', suspend],
    [stdout, 'resize', resize],
  ];
  for (const [emitter, event, listener] of listeners) emitter.on(event, listener);
  // A terminal that has been closed fails every call, those that restore it included.
  for (const stream of [stdin, stdout]) stream.on('error', quit);

  const palette = choosePalette(stdout.getColorDepth(), process.env);
  const dashboard = (
    <PainterContext value={(line) => screen.placeholderFor(paintLine(line, palette))}>
      <Dashboard store={store} />
    </PainterContext>
  );
  const app = render(dashboard, {
    stdout: screen as unknown as NodeJS.WriteStream,
    // In this mode Ink writes each frame whole and at once, and leaves the terminal to us.
    debug: true,
    exitOnCtrlC: false,
    patchConsole: false,
  });
  try {
    // Only now, so that the screen is never blank while the first frame is made.
    onShow();
    screen.enter();
    await Promise.race([quitting, host.ended, app.waitUntilExit()]);
  } finally {
    screen.leave();
    app.unmount();
    for (const [emitter, event, listener] of listeners) emitter.off(event, listener);
  }
}
