// Checks uses and project references against the layer rules.
import { posix } from 'node:path';
import type { SolutionDiagnostic } from '../../store/model.js';
import type { Endpoint, SymbolUse } from '../graph/uses.js';
import type { Place } from '../model.js';
import { compileMemberPattern, compilePattern } from '../patterns.js';
import { memoize } from '../memoize.js';
import { readText } from '../source-text.js';
import { displaySymbol, parseKey } from '../symbols/symbol-text.js';
import { projectName } from '../units.js';
import type { LayerRule } from './settings.js';

export const BAD_SETTINGS = 'SW0200';
const BROKEN_RULE = 'SW0201';
export const NEW_CYCLE = 'SW0202';

export interface Violation {
  /** How the baseline names it. It holds no place, so that it outlives edits. */
  readonly entry: string;
  readonly finding: SolutionDiagnostic;
}

export class Rule {
  private readonly isSource: (name: string) => boolean;
  private readonly isExempt: (name: string) => boolean;
  private readonly isListed: (name: string) => boolean;
  private readonly listsMember: (key: string) => boolean;

  constructor(readonly written: LayerRule) {
    const anyOf = (patterns: readonly string[]) => {
      const tests = patterns.map((pattern) => compilePattern(pattern, written.level === 'namespace'));
      return memoize((name: string) => tests.some((test) => test(name)));
    };
    this.isSource = anyOf(written.from);
    this.isExempt = anyOf(written.except);
    this.isListed = anyOf(written.to);
    const memberTests = written.level === 'namespace' ? written.to.map(compileMemberPattern) : [];
    this.listsMember = memoize((key: string) => memberTests.some((test) => test(displaySymbol(key))));
  }

  appliesTo(name: string): boolean {
    return this.isSource(name) && !this.isExempt(name);
  }

  /** Whether some source could break the rule by using this. */
  restricts(to: Endpoint): boolean {
    const { level, kind } = this.written;
    if ((level === 'project' || kind === 'allow') && to.project === undefined) return false;
    if (to.member !== undefined && this.listsMember(to.member)) return kind === 'forbid';
    return this.restrictsType(to);
  }

  /** Whether that is so for all of the type, and not only for some members. */
  private restrictsType(to: Endpoint): boolean {
    return this.rejects(this.written.level === 'project' ? projectName(to.project!) : nameOf(to));
  }

  checkUse(use: SymbolUse): Violation | undefined {
    const { from, to } = use;
    const { level } = this.written;
    if (from[level] === undefined || from[level] === to[level]) return undefined;
    const source = level === 'project' ? projectName(from.project!) : from.namespace!.slice('N:'.length);
    if (!this.appliesTo(source) || !this.restricts(to)) return undefined;
    const subject = level === 'project' ? `Project ${source}` : `Namespace ${displaySymbol(from.namespace!)}`;
    const used = to.member === undefined ? nameOf(to) : displaySymbol(to.member);
    const target = level === 'project' ? `${used}, of project ${projectName(to.project!)}` : used;
    return this.violation(
      `${from.type === undefined ? use.file : nameOf(from)} -> ${this.restrictsType(to) ? nameOf(to) : used}`,
      placeOfUse(use),
      `${subject} may not use ${target}`,
    );
  }

  checkReference(root: string, project: string, reference: string): Violation | undefined {
    const [from, to] = [project, reference].map(projectName);
    if (this.written.level !== 'project' || !this.appliesTo(from) || !this.rejects(to)) return undefined;
    const place = placeOfReference(root, project, reference);
    return this.violation(`project ${from} -> ${to}`, place, `Project ${from} may not reference ${to}`);
  }

  private rejects(name: string): boolean {
    return this.written.kind === 'forbid' ? this.isListed(name) : !this.isListed(name) && !this.isSource(name);
  }

  private violation(entry: string, place: DiagnosticPlace, text: string): Violation {
    const { severity, reason } = this.written;
    return { entry, finding: { ...place, code: BROKEN_RULE, severity, message: reason ? `${text}: ${reason}` : text } };
  }
}

export type DiagnosticPlace = Place & Pick<SolutionDiagnostic, 'project' | 'length'>;

export function placeOfUse({ file, line, column, from, to }: SymbolUse): DiagnosticPlace {
  const { name } = parseKey(to.member ?? to.type ?? to.namespace!).parts.at(-1)!;
  // A constructor, an indexer and an operator stand at a token that is not their name.
  const isNamed = to.member === undefined || !/\.(#ctor|op_)|^P:.*\)$/.test(to.member);
  return { file, line, column, project: from.project, length: isNamed ? name.length : 1 };
}

/** At the item, if the project file itself has it. */
export function placeOfReference(root: string, project: string, reference: string): DiagnosticPlace {
  const name = posix.basename(reference);
  const lines = readText(root, project)?.split('\n') ?? [];
  const columnIn = (text: string) => text.replace(/[\\"']/g, '/').indexOf(`/${name}`);
  const index = lines.findIndex((text) => columnIn(text) >= 0);
  if (index < 0) return { file: project, line: 1, column: 1, project, length: 0 };
  return { file: project, line: index + 1, column: columnIn(lines[index]) + 2, project, length: name.length };
}

function nameOf({ type, namespace }: Endpoint): string {
  return displaySymbol(type ?? namespace!);
}
