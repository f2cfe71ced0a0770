// A summary is all that is kept of a parsed file. Only the binding of its bodies parses it again.
// It depends only on the text and on the conditional symbols that the text tests.
import type { MentionGroup } from './mentions.js';
import type { Position } from './names.js';
import type { Outline } from './outline.js';

/** The flat form, which crosses threads and is stored. Only this folder knows its layout. */
export interface PackedSummary {
  readonly words: Int32Array;
  readonly strings: string;
  /**
   * The conditional symbols that the file asked about: other symbols cannot change the summary.
   * `#version` is among them if the language version could.
   */
  readonly testedDefines: readonly string[];
  /**
   * The distinct identifiers that may name a member of some value (`x.Name`, `new T { Name = … }`,
   * `{ Name: … }`), joined by spaces. From them `src/queries/reach` estimates the types that the file reaches.
   */
  readonly accessedNames: string;
}

export interface Summary {
  /** Whether the file was not analyzed. Its outline is then empty, and its one diagnostic says why. */
  readonly isRefused: boolean;
  /** Unpacked on first use, then kept. */
  readonly outline: Outline;
  /** Unpacked on every call, so that they are not kept in memory. */
  readMentions(): readonly MentionGroup[];
  /** Frees the string table that was decoded to read usings, members and mentions. */
  release(): void;
  /** Syntax errors, and the checks that need this file alone: locals, labels, parameters, the order of usings. */
  readonly diagnostics: readonly LocalDiagnostic[];
  /** In source order. */
  readonly pragmas: readonly WarningPragma[];
  /** The statements and declarations that syntax errors broke. Names there are bound, but nothing is reported. */
  readonly damagedLines: readonly LineRange[];
}

export interface LocalDiagnostic extends Position {
  readonly length: number;
  readonly code: string;
  readonly severity: 'error' | 'warning';
  readonly message: string;
}

export interface WarningPragma {
  readonly line: number;
  readonly disables: boolean;
  /** In the form `CS0105`; empty means every warning. */
  readonly codes: readonly string[];
}

/** Both ends included. */
export interface LineRange {
  readonly first: number;
  readonly last: number;
}
