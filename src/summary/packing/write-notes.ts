// Packs a file's diagnostics, pragmas and damaged lines.
import type { LineRange, LocalDiagnostic, WarningPragma } from '../summary.js';
import { Header } from './layout.js';
import { beginPart, write, writeLineAndColumn, writeText } from './output.js';

export function writeNotes(
  diagnostics: readonly LocalDiagnostic[],
  pragmas: readonly WarningPragma[],
  damagedLines: readonly LineRange[],
): void {
  beginPart(Header.NotesOffset);
  write(diagnostics.length);
  for (const { line, column, length, code, severity, message } of diagnostics) {
    writeLineAndColumn(line, column);
    write(length);
    writeText(code);
    writeText(severity);
    writeText(message);
  }
  write(pragmas.length);
  for (const { line, disables, codes } of pragmas) {
    write(line);
    write(disables ? 1 : 0);
    write(codes.length);
    for (const code of codes) writeText(code);
  }
  write(damagedLines.length);
  for (const { first, last } of damagedLines) {
    write(first);
    write(last);
  }
}
