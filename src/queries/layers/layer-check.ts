// Applies sharpwatch.json to the solution. It keeps each file's outcome, so that a save costs only the files it touches.
import type { SolutionDiagnostic } from '../../store/model.js';
import type { Database } from '../../store/open.js';
import { readFiles } from '../../store/reads/projects.js';
import { symbolsWithKeyPrefix } from '../../store/reads/symbols.js';
import { type SymbolUse, UseReader } from '../graph/uses.js';
import { groupBy } from '../grouping.js';
import { comparePlaces } from '../ordering.js';
import { projectName, Units } from '../units.js';
import { CycleCheck, type EdgeUse } from './new-cycles.js';
import { BAD_SETTINGS, placeOfUse, placeOfReference, Rule, type Violation } from './rules.js';
import type { SettingsPlace } from './settings-file.js';
import { readSettings, type Settings, SETTINGS_FILE } from './settings.js';

interface FileOutcome {
  readonly violations: readonly Violation[];
  readonly edgeUses: readonly EdgeUse[];
}

export class LayerCheck {
  private readonly settings: Settings;
  private readonly rules: readonly Rule[];
  private outcomes = new Map<string, FileOutcome>();

  /** It holds for as long as the settings and the projects stay as they are. */
  constructor(private readonly root: string) {
    this.settings = readSettings(root);
    this.rules = this.settings.rules.map((rule) => new Rule(rule));
  }

  /** `touched` are the files that have been bound since the last call. */
  findings(database: Database, touched: ReadonlySet<string> = new Set()): SolutionDiagnostic[] {
    const { faults, baseline } = this.settings;
    const problems = faults.map((fault) =>
      settingsDiagnostic(fault, 'error', `The settings are not valid: ${fault.message}`),
    );
    if (this.rules.length === 0 && this.settings.noCycles.length === 0) return problems;
    const units = new Units(database);
    const { violations, cycleChecks } = this.check(database, units, touched);
    const found = [...violations, ...cycleChecks.flatMap((cycleCheck) => cycleCheck.violations(baseline))];
    const reported = found.filter(({ entry }) => !baseline.has(entry)).map(({ finding }) => finding);
    return [...problems, ...this.unmatchedRules(database, units), ...reported.sort(comparePlaces)];
  }

  /** The baseline that would accept the solution as it is. */
  baseline(database: Database): { entries: string[]; faults: Settings['faults'] } {
    const { violations, cycleChecks } = this.check(database, new Units(database), new Set());
    const entries = [
      ...violations.map(({ entry }) => entry),
      ...cycleChecks.flatMap((cycleCheck) => cycleCheck.entries()),
    ];
    return { entries: [...new Set(entries)].sort(), faults: this.settings.faults };
  }

  private check(database: Database, units: Units, touched: ReadonlySet<string>) {
    const { root, rules } = this;
    const reader = new UseReader(database, units);
    const outcomeOf = (file: string) =>
      (touched.has(file) ? undefined : this.outcomes.get(file)) ?? this.checkFile(reader, file);
    this.outcomes = new Map(readFiles(database).map((file) => [file, outcomeOf(file)]));
    const outcomes = [...this.outcomes.values()];

    const references = [...units.byProject.keys()]
      .sort()
      .flatMap((from) => units.declaredBy(from).map((to) => ({ from, to })));
    const violations = [
      ...outcomes.flatMap((outcome) => outcome.violations),
      // An analyzer, or a project that is only built first, is not a dependency between layers.
      ...references.flatMap(({ from, to }) => {
        const broken = rules.flatMap((rule) => rule.checkReference(root, from, to) ?? []);
        return broken.length > 0 && units.compilesAgainst(from, to) ? broken : [];
      }),
    ];
    const cycleChecks = this.settings.noCycles.map(
      (level) =>
        new CycleCheck(
          level,
          level === 'namespace'
            ? outcomes.flatMap(({ edgeUses }) => edgeUses)
            : references.map(({ from, to }) => ({ from, to, locate: () => placeOfReference(root, from, to) })),
        ),
    );
    return { violations, cycleChecks };
  }

  private checkFile(reader: UseReader, file: string): FileOutcome {
    const { rules } = this;
    const checksCycles = this.settings.noCycles.includes('namespace');
    const uses = reader
      .ofFile(file, (to) => (checksCycles && to.project !== undefined) || rules.some((rule) => rule.restricts(to)))
      .sort(comparePlaces);
    const violations = rules.flatMap((rule) => {
      const restricted = uses.filter(({ to }) => rule.restricts(to));
      const names = restricted.filter(({ to }) => to.member === undefined);
      const whole = names.filter((use, index) => isWholeName(use, names[index + 1]));
      return [...whole, ...furtherMemberUses(restricted)].flatMap((use) => rule.checkUse(use) ?? []);
    });
    const crossing = uses.filter(
      ({ from, to }) =>
        checksCycles && to.project !== undefined && from.namespace !== undefined && from.namespace !== to.namespace,
    );
    const edges = groupBy(crossing, ({ from, to }) => `${from.namespace} ${to.namespace}`);
    const edgeUses = [...edges.values()].map(([first]) => {
      const place = placeOfUse(first);
      return { from: first.from.namespace!, to: first.to.namespace!, locate: () => place };
    });
    return { violations, edgeUses };
  }

  /** A misspelt pattern would otherwise go unnoticed. */
  private unmatchedRules(database: Database, units: Units): SolutionDiagnostic[] {
    if (this.rules.length === 0) return [];
    const names = {
      project: [...units.byProject.keys()].map(projectName),
      namespace: symbolsWithKeyPrefix(database, 'N:').flatMap((row) =>
        row.isDeclared ? row.key.slice('N:'.length) : [],
      ),
    };
    return this.rules
      .filter((rule) => !names[rule.written.level].some((name) => rule.appliesTo(name)))
      .map(({ written: { from, level, place } }) =>
        settingsDiagnostic(place, 'warning', `The rule from ${from.join(', ')} applies to no ${level} of the solution`),
      );
  }
}

/** One fault gives one error: a line that names a type, or has used one of its members already, gets no more for it. */
function furtherMemberUses(uses: readonly SymbolUse[]): SymbolUse[] {
  const byLine = groupBy(uses, ({ line, from, to }) => `${line} ${from.project} ${to.type}`);
  return [...byLine.values()].flatMap((group) => (group.every(({ to }) => to.member !== undefined) ? group[0] : []));
}

/** A namespace counts only as the end of a using directive. */
function isWholeName({ to, use, line }: SymbolUse, next: SymbolUse | undefined): boolean {
  return to.type !== undefined || (use === 'using' && next?.line !== line);
}

function settingsDiagnostic(
  { line, column, length }: SettingsPlace,
  severity: 'error' | 'warning',
  message: string,
): SolutionDiagnostic {
  return { file: SETTINGS_FILE, line, column, length, code: BAD_SETTINGS, severity, message };
}
