// The terminal's alternate screen. Ink would clear it for each frame that fills it, which flickers and wipes the
// scrollback, so Ink hands whole frames to this stream, and only the rows that changed go on to the terminal.
import { EventEmitter } from 'node:events';

// The alternate screen, the cursor, and wrapping at the right edge.
const ENTER = '\x1b[?1049h\x1b[?25l\x1b[?7l';
const LEAVE = '\x1b[0m\x1b[?7h\x1b[?25h\x1b[?1049l';
const CLEAR = '\x1b[2J';
// A terminal that knows these shows what lies between them all at once.
const BEGIN_FRAME = '\x1b[?2026h';
const END_FRAME = '\x1b[?2026l';

const PLACEHOLDER = /@(\d+); */g;

export class Screen extends EventEmitter {
  private frame: readonly string[] = [];
  /** Undefined when the terminal must be cleared first. */
  private shown: readonly string[] | undefined;
  private isActive = false;
  private reserved: string[] = [];

  constructor(
    private readonly input: NodeJS.ReadStream,
    private readonly output: NodeJS.WriteStream,
  ) {
    super();
  }

  // Some pseudo-terminals report a size of zero.
  get columns(): number {
    return this.output.columns || 80;
  }

  get rows(): number {
    return this.output.rows || 24;
  }

  enter(): void {
    if (this.isActive) return;
    this.isActive = true;
    this.input.setRawMode(true);
    this.output.write(ENTER);
    this.redraw();
  }

  /** An arrow function, so that it can listen for the process's exit. */
  readonly leave = (): void => {
    if (!this.isActive) return;
    this.isActive = false;
    this.output.write(LEAVE);
    this.input.setRawMode(false);
  };

  /**
   * Ink takes a frame apart and joins it again character by character: 30 ms at 160×50. So it lays out a short
   * placeholder for each finished row, and `write` puts the row in its place and that of the blanks after it.
   */
  placeholderFor(row: string): string {
    return `@${this.reserved.push(row) - 1};`;
  }

  write(frame: string): boolean {
    this.frame = frame.replace(PLACEHOLDER, (_, index: string) => this.reserved[Number(index)]).split('\n');
    this.reserved = [];
    this.flush();
    return true;
  }

  /** What the terminal shows can no longer be trusted, as after a resize. */
  forget(): void {
    this.shown = undefined;
  }

  redraw(): void {
    this.forget();
    this.flush();
  }

  private flush(): void {
    if (!this.isActive) return;
    let changes = this.shown ? '' : CLEAR;
    for (let row = 0; row < this.rows; row++) {
      const text = this.frame[row] ?? '';
      if (text !== (this.shown?.[row] ?? '')) changes += `\x1b[${row + 1}H\x1b[2K${text}`;
    }
    this.shown = this.frame;
    if (changes) this.output.write(BEGIN_FRAME + changes + END_FRAME);
  }
}
