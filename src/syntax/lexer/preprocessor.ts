// Preprocessing directives: which lines are code, which warnings are off, and which symbols the file asked about.
import { Char } from '../characters.js';
import { FILE_BASED_SYMBOL, parseLog, report, reportBadText } from '../parse-log.js';
import { chars, endOfLine, lineCount, passLineBreak, skipBlanks, startOfLine, text } from '../source.js';
import { tokenCount } from '../tokens.js';
import { evaluateCondition } from './conditions.js';

/** An open `#if` or `#region`. */
interface Section {
  readonly isRegion: boolean;
  readonly isInActiveCode: boolean;
  hasTakenBranch: boolean;
  hasElse: boolean;
}

let projectDefines: ReadonlySet<string> = new Set();
/** The file's own `#define` and `#undef`. */
const fileDefines = new Map<string, boolean>();
let sections: Section[] = [];
let isActive = true;
let hasSeenIf = false;

export function beginDirectives(defines: ReadonlySet<string>): void {
  projectDefines = defines;
  if (fileDefines.size > 0) fileDefines.clear();
  sections = [];
  isActive = true;
  hasSeenIf = false;
}

export function endDirectives(): void {
  const open = sections.at(-1);
  if (open) reportUnclosed(open, text.length, text.length);
}

/** Reads the directive at `hash`, and skips the lines that it excludes. */
export function scanDirective(hash: number): number {
  let end = endOfLine(hash);
  if (skipBlanks(startOfLine(lineCount)) !== hash) {
    reportBadText('CS1040', 'A directive must stand first on its line', hash, hash + 1);
    return end;
  }
  applyDirective(hash, end);
  while (!isActive && end < text.length) {
    const first = skipBlanks(passLineBreak(end));
    end = endOfLine(first);
    if (chars[first] === Char.Hash) applyDirective(first, end);
  }
  return end;
}

const DIRECTIVE = /^#\s*([!:]|\w*)\s*(.*)$/s;

function applyDirective(start: number, end: number): void {
  const { 1: name, 2: rest } = DIRECTIVE.exec(text.slice(start, end)) as RegExpExecArray;
  const comment = rest.indexOf('//');
  const argument = (comment < 0 ? rest : rest.slice(0, comment)).trim();
  switch (name) {
    case 'if':
    case 'region':
      sections.push({ isRegion: name === 'region', isInActiveCode: isActive, hasTakenBranch: false, hasElse: false });
      hasSeenIf ||= name === 'if';
      if (name === 'if') enterBranch(sections[sections.length - 1], argument, start, end);
      return;
    case 'elif':
    case 'else':
    case 'endif':
    case 'endregion':
      return continueSection(name, argument, start, end);
    case '!':
      return checkShebang(start, end);
  }
  if (!isActive) return;
  switch (name) {
    case 'define':
    case 'undef':
      if (tokenCount > 1) report('CS1032', `'#${name}' must come before the first token of the file`, start, end);
      else if (argument === '') report('CS1001', `'#${name}' needs the name of a symbol`, start, end);
      else fileDefines.set(argument, name === 'define');
      return;
    case 'error':
      return report('CS1029', `#error: ${rest}`, start, end);
    case 'warning':
      parseLog.diagnostics.push({ code: 'CS1030', severity: 'warning', message: `#warning: ${rest}`, start, end });
      return;
    case 'pragma':
      return readPragma(argument);
    case ':':
      return checkAppDirective(start, end);
    case 'nullable':
    case 'line':
      return;
    default:
      report('CS1024', `'#${name}' is not a directive`, start, end);
  }
}

/** The compiler checks it even in excluded code. */
function checkShebang(start: number, end: number): void {
  if (start > 0 || text[1] !== '!') report('CS9378', "'#!' must be the first two characters of the file", start, end);
  if (!isDefined(FILE_BASED_SYMBOL))
    report('CS9314', "'#!' is allowed only in a file-based app, not in a project", text.indexOf('!', start), end);
}

/** The project loader reads what `#:` says; the compiler only checks where it stands. */
function checkAppDirective(start: number, end: number): void {
  const colon = start + 1;
  if (text[colon] !== ':') return report('CS1024', "No blank may stand between '#' and ':'", start, end);
  if (!isDefined(FILE_BASED_SYMBOL))
    report('CS9298', "'#:' is allowed only in a file-based app, not in a project", colon, end);
  if (tokenCount > 1) report('CS9297', "'#:' must come before the first token of the file", colon, end);
  if (hasSeenIf) report('CS9299', "'#:' must come before the first '#if' of the file", colon, end);
}

function continueSection(name: string, argument: string, start: number, end: number): void {
  const section = sections.at(-1);
  if (!section) return report('CS1028', `This '#${name}' has nothing to continue or close`, start, end);
  if (section.isRegion !== (name === 'endregion')) return reportUnclosed(section, start, end);
  if (name === 'endif' || name === 'endregion') {
    sections.pop();
    isActive = section.isInActiveCode;
  } else if (section.hasElse) {
    reportUnclosed(section, start, end);
  } else {
    section.hasElse = name === 'else';
    enterBranch(section, section.hasElse ? 'true' : argument, start, end);
  }
}

function enterBranch(section: Section, condition: string, start: number, end: number): void {
  isActive = false;
  if (!section.isInActiveCode || section.hasTakenBranch) return;
  const value = evaluateCondition(condition, isDefined);
  if (value === undefined) report('CS1517', 'This condition is not well formed', start, end);
  isActive = section.hasTakenBranch = value === true;
}

function isDefined(symbol: string): boolean {
  const own = fileDefines.get(symbol);
  if (own !== undefined) return own;
  // A copy, since a slice would keep the whole text alive.
  parseLog.testedDefines.add([...symbol].join(''));
  return projectDefines.has(symbol);
}

function reportUnclosed({ isRegion }: Section, start: number, end: number): void {
  report(isRegion ? 'CS1038' : 'CS1027', `'#${isRegion ? 'endregion' : 'endif'}' is missing`, start, end);
}

function readPragma(argument: string): void {
  const match = /^warning\s+(disable|restore)\b(.*)$/.exec(argument);
  if (!match) return;
  const codes: string[] = [];
  for (const item of match[2].split(',')) {
    const code = /\w+/.exec(item)?.[0];
    if (code !== undefined) codes.push(/^\d+$/.test(code) ? `CS${String(Number(code)).padStart(4, '0')}` : code);
  }
  parseLog.pragmas.push({ line: lineCount, disables: match[1] === 'disable', codes });
}
