// Collects what binding one file yields, and applies the project's and the file's warning settings.
import type { Identifier, Position } from '../summary/names.js';
import type { LocalDiagnostic } from '../summary/summary.js';
import type { Gap, SourceFile } from '../symbols/index.js';
import type { Tracer } from './explain.js';
import type {
  AttributeUse,
  BaseEdge,
  Declaration,
  Diagnostic,
  Fact,
  Reference,
  ReferenceTarget,
  ReferenceUse,
  Severity,
} from './results.js';
import { severityOfWarning } from './warning-severity.js';

/** An identifier is underlined whole; any other location by its first character. */
export type Location = Position | Identifier;

export interface DiagnosticInfo {
  readonly code: string;
  readonly message: string;
  readonly suggestion?: string | undefined;
}

/** The compiler's warning level for each warning that binding reports; every other code is an error. */
const WARNING_LEVELS: Readonly<Record<string, number>> = {
  CS0105: 3,
  CS0435: 2,
  CS0436: 2,
  CS0437: 2,
  CS0440: 2,
  CS0657: 1,
  CS0658: 1,
  CS0693: 3,
  CS8387: 3,
};

export class FileOutput {
  readonly declarations: Declaration[] = [];
  readonly references: Reference[] = [];
  readonly bases: BaseEdge[] = [];
  readonly attributes: AttributeUse[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly facts: Fact[] = [];
  /** What the next references are used for, and the type that holds them. */
  use: ReferenceUse = 'signature';
  from: string | undefined = undefined;
  /** In a signature or a base list, the declared name, on which the compiler reports a bad type argument. */
  declaredName: Identifier | undefined = undefined;
  /** Nothing is reported on these lines for now. */
  mutedLines: ReadonlySet<number> | undefined = undefined;
  private failedLines: Set<number> | undefined = undefined;

  constructor(
    private readonly file: SourceFile,
    readonly tracer: Tracer | undefined,
  ) {
    file.summary.diagnostics.forEach((diagnostic) => this.addLocal(diagnostic));
  }

  addReference({ line, column }: Position, target: ReferenceTarget | undefined): void {
    this.references.push({ target, use: this.use, from: this.from, line, column });
  }

  report(location: Location, code: string, message: string): void {
    this.reportInfo(location, { code, message });
  }

  reportInfo(location: Location, diagnostic: DiagnosticInfo): void {
    const isWarning = diagnostic.code in WARNING_LEVELS;
    const severity = isWarning
      ? severityOfWarning(this.file, diagnostic.code, location.line, WARNING_LEVELS[diagnostic.code])
      : 'error';
    if (!isWarning) this.noteFailure(location);
    if (severity !== undefined) this.add(location, severity, diagnostic, undefined);
  }

  /** `hint` says which type of the solution the name was probably meant to be. */
  reportUnknown(name: Identifier, gap: Gap, hint: string | undefined): void {
    this.noteFailure(name);
    const message = `'${name.text}' is unknown because ${gap.cause}`;
    this.add(name, 'info', { code: 'SW0001', message, suggestion: hint }, gap);
  }

  /** A local that is used before its declaration has another code if it hides a field. */
  noteHiddenField({ line, column }: Position): void {
    const index = this.diagnostics.findIndex(
      (found) => found.code === 'CS0841' && found.line === line && found.column === column,
    );
    if (index < 0) return;
    const found = this.diagnostics[index];
    this.diagnostics[index] = {
      ...found,
      code: 'CS0844',
      message: `${found.message}, which hides the field of that name`,
    };
  }

  /** Whether a name on this line has failed, so that what is built on it should stay silent. */
  hasFailureOn(line: number): boolean {
    return this.failedLines?.has(line) === true;
  }

  withoutDiagnostics(bind: () => void): void {
    const { length } = this.diagnostics;
    bind();
    this.diagnostics.length = length;
  }

  private noteFailure({ line }: Location): void {
    (this.failedLines ??= new Set()).add(line);
  }

  private add(
    location: Location,
    severity: Severity,
    { code, message, suggestion }: DiagnosticInfo,
    gap: Gap | undefined,
  ): void {
    const { line, column } = location;
    if (this.mutedLines?.has(line)) return;
    if (this.file.summary.damagedLines.some(({ first, last }) => first <= line && line <= last)) return;
    const length = 'text' in location && typeof location.text === 'string' ? Math.max(location.text.length, 1) : 1;
    this.push({
      code,
      severity,
      message,
      suggestion,
      cause: gap?.cause,
      remedy: gap?.remedy,
      line,
      column,
      length,
    });
  }

  private push(diagnostic: Diagnostic): void {
    this.diagnostics.push(unlessUncertain(diagnostic, this.file));
  }

  private addLocal({ code, severity: natural, message, line, column, length }: LocalDiagnostic): void {
    const severity = natural === 'warning' ? severityOfWarning(this.file, code, line, WARNING_LEVELS[code]) : natural;
    if (severity === undefined) return;
    this.push({
      code,
      severity,
      message,
      suggestion: undefined,
      cause: undefined,
      remedy: undefined,
      line,
      column,
      length,
    });
  }
}

/** In a file that a build may leave out or compile differently, what would be an error or a warning is only unknown. */
export function unlessUncertain(diagnostic: Diagnostic, { assembly, path }: SourceFile): Diagnostic {
  return unknownIfGap(diagnostic, assembly.uncertainFiles.get(path));
}

export function unknownIfGap(diagnostic: Diagnostic, gap: Gap | undefined): Diagnostic {
  if (gap === undefined || diagnostic.code.startsWith('SW')) return diagnostic;
  const { cause, remedy } = gap;
  const message = `whether ${diagnostic.code} applies (${diagnostic.message}) is unknown because ${cause}`;
  return { ...diagnostic, code: 'SW0001', severity: 'info', message, cause, remedy };
}
