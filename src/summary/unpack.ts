// A packed summary as objects, each part made when it is asked for.
import type { MentionGroup } from './mentions.js';
import type { Outline } from './outline.js';
import { Input, readText } from './packing/input.js';
import { Header } from './packing/layout.js';
import { readMentionGroups } from './packing/read-mentions.js';
import { type Details, readOutline } from './packing/read-outline.js';
import type { LineRange, LocalDiagnostic, PackedSummary, Summary, WarningPragma } from './summary.js';

interface Notes {
  readonly diagnostics: readonly LocalDiagnostic[];
  readonly pragmas: readonly WarningPragma[];
  readonly damagedLines: readonly LineRange[];
}

export function unpackSummary(packed: PackedSummary): Summary {
  return new LazySummary(packed);
}

class LazySummary implements Summary, Details {
  private strings: readonly string[] | undefined = undefined;
  private knownOutline: Outline | undefined = undefined;
  private knownNotes: Notes | undefined = undefined;

  constructor(private readonly packed: PackedSummary) {}

  get isRefused(): boolean {
    return this.packed.words[Header.IsRefused] !== 0;
  }

  get outline(): Outline {
    if (this.knownOutline === undefined) {
      const { words, strings } = this.packed;
      const skeletonStrings = JSON.parse(`${strings.slice(0, words[Header.SkeletonStringsLength])}]`) as string[];
      this.knownOutline = readOutline(new Input(words, skeletonStrings, Header.Size), this);
    }
    return this.knownOutline;
  }

  release(): void {
    this.strings = undefined;
  }

  readMentions(): readonly MentionGroup[] {
    const { words } = this.packed;
    return readMentionGroups(this.inputAt(words[Header.MentionsOffset]), words[Header.NotesOffset]);
  }

  get diagnostics(): readonly LocalDiagnostic[] {
    return this.notes.diagnostics;
  }

  get pragmas(): readonly WarningPragma[] {
    return this.notes.pragmas;
  }

  get damagedLines(): readonly LineRange[] {
    return this.notes.damagedLines;
  }

  private get notes(): Notes {
    return (this.knownNotes ??= readNotes(this.inputAt(this.packed.words[Header.NotesOffset])));
  }

  inputAt(offset: number): Input {
    this.strings ??= JSON.parse(this.packed.strings) as string[];
    return new Input(this.packed.words, this.strings, offset);
  }
}

function readNotes(input: Input): Notes {
  return {
    diagnostics: input.list(readDiagnostic),
    pragmas: input.list(readPragma),
    damagedLines: input.list(readLineRange),
  };
}

function readDiagnostic(input: Input): LocalDiagnostic {
  input.readPosition();
  return {
    line: input.line,
    column: input.column,
    length: input.word(),
    code: input.text(),
    severity: input.text() as LocalDiagnostic['severity'],
    message: input.text(),
  };
}

function readPragma(input: Input): WarningPragma {
  return { line: input.word(), disables: input.flag(), codes: input.list(readText) };
}

function readLineRange(input: Input): LineRange {
  return { first: input.word(), last: input.word() };
}
