// Problems and totals as lines of text.
import { type Problem, type Totals, type UnknownCause, UNREADABLE_PROJECT } from '../../src/index.js';
import { counted } from './counts.js';
import { printable } from './escapes.js';
import { paint } from './paint.js';
import { displayPath } from './paths.js';

const SEVERITY_STYLES = { error: 'red', warning: 'yellow', info: 'cyan' } as const;
const MAX_CAUSE_LINES = 4;

/** Leaves out the projects that cannot be read, which have been printed as notices. */
export function formatProblems(root: string, problems: readonly Problem[]): string[] {
  return problems.filter(({ code }) => code !== UNREADABLE_PROJECT).map((problem) => formatProblem(root, problem));
}

/** MSBuild's form, which editors and CI systems recognize. */
function formatProblem(root: string, { file, line, column, severity, code, message, suggestion }: Problem): string {
  const label = paint(SEVERITY_STYLES[severity], `${severity} ${code}`);
  const advice = suggestion ? ` ${paint('dim', `(${printable(suggestion)})`)}` : '';
  return `${displayPath(root, file)}(${line},${column}): ${label}: ${printable(message)}${advice}`;
}

export function formatUnknownCause({ cause, remedy, names, files }: UnknownCause): string {
  const subject = `${counted(names, 'name')} in ${counted(files, 'file')} ${names === 1 ? 'is' : 'are'} unknown`;
  return printable(`${subject} because ${cause}: ${remedy}`);
}

/** The most frequent causes, and one line for the rest. */
export function summarizeUnknownCauses(causes: readonly UnknownCause[]): string[] {
  if (causes.length <= MAX_CAUSE_LINES) return causes.map(formatUnknownCause);
  const rest = causes.slice(MAX_CAUSE_LINES - 1);
  const names = rest.reduce((sum, cause) => sum + cause.names, 0);
  const lines = causes.slice(0, MAX_CAUSE_LINES - 1).map(formatUnknownCause);
  return [...lines, `${counted(names, 'name')} are unknown for ${rest.length} other causes`];
}

export function formatProblemCounts({ errors, warnings, unknown }: Totals): string {
  const counts = [paint(errors > 0 ? 'red' : 'green', counted(errors, 'error')), counted(warnings, 'warning')];
  return (unknown > 0 ? [...counts, counted(unknown, 'unknown name')] : counts).join(', ');
}

export function formatTotals(totals: Totals): string {
  return `${formatProblemCounts(totals)} in ${counted(totals.files, 'file')} of ${counted(totals.projects, 'project')}`;
}
