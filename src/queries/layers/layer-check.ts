// Applies sharpwatch.json to the solution. It keeps each file's outcome, so that a save costs only the files it touches.
import type { Finding } from '../../store/model.js';
import type { Database } from '../../store/open.js';
import { readFiles } from '../../store/reads/projects.js';
import { symbolsWithKeyPrefix } from '../../store/reads/symbols.js';
import { type Use, UseReader } from '../graph/uses.js';
import { groupBy } from '../grouping.js';
import { comparePlaces } from '../ordering.js';
import { projectName, Units } from '../units.js';
import { CycleJudge, type Dependence } from './new-cycles.js';
import { BAD_SETTINGS, findingAt, findingAtReference, Rule, type Violation } from './rules.js';
import type { SettingsPlace } from './settings-file.js';
import { readSettings, type Settings, SETTINGS_FILE } from './settings.js';

interface FileOutcome {
  readonly violations: readonly Violation[];
  readonly dependences: readonly Dependence[];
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
  findings(database: Database, touched: ReadonlySet<string> = new Set()): Finding[] {
    const { faults, baseline } = this.settings;
    const problems = faults.map((fault) => settingsFinding(fault, 'error', `The settings are not valid: ${fault.message}`));
    if (this.rules.length === 0 && this.settings.noCycles.length === 0) return problems;
    const units = new Units(database);
    const { violations, judges } = this.judge(database, units, touched);
    const found = [...violations, ...judges.flatMap((judge) => judge.violations(baseline))];
    const news = found.filter(({ entry }) => !baseline.has(entry)).map(({ finding }) => finding);
    return [...problems, ...this.idleRules(database, units), ...news.sort(comparePlaces)];
  }

  /** The baseline that would accept the solution as it is. */
  baseline(database: Database): { entries: string[]; faults: Settings['faults'] } {
    const { violations, judges } = this.judge(database, new Units(database), new Set());
    const entries = [...violations.map(({ entry }) => entry), ...judges.flatMap((judge) => judge.entries())];
    return { entries: [...new Set(entries)].sort(), faults: this.settings.faults };
  }

  private judge(database: Database, units: Units, touched: ReadonlySet<string>) {
    const { root, rules } = this;
    const reader = new UseReader(database, units);
    const outcomeOf = (file: string) =>
      (touched.has(file) ? undefined : this.outcomes.get(file)) ?? this.judgeFile(reader, file);
    this.outcomes = new Map(readFiles(database).map((file) => [file, outcomeOf(file)]));
    const outcomes = [...this.outcomes.values()];

    const references = [...units.byProject.keys()]
      .sort()
      .flatMap((from) => units.declaredBy(from).map((to) => ({ from, to })));
    const violations = [
      ...outcomes.flatMap((outcome) => outcome.violations),
      // An analyzer, or a project that is only built first, is no layer below.
      ...references.flatMap(({ from, to }) => {
        const broken = rules.flatMap((rule) => rule.judgeReference(root, from, to) ?? []);
        return broken.length > 0 && units.compilesAgainst(from, to) ? broken : [];
      }),
    ];
    const judges = this.settings.noCycles.map(
      (level) =>
        new CycleJudge(
          level,
          level === 'namespace'
            ? outcomes.flatMap(({ dependences }) => dependences)
            : references.map(({ from, to }) => ({ from, to, locate: () => findingAtReference(root, from, to) })),
        ),
    );
    return { violations, judges };
  }

  private judgeFile(reader: UseReader, file: string): FileOutcome {
    const { rules } = this;
    const seeksCycles = this.settings.noCycles.includes('namespace');
    const uses = reader
      .ofFile(file, (to) => (seeksCycles && to.project !== undefined) || rules.some((rule) => rule.restricts(to)))
      .sort(comparePlaces);
    const violations = rules.flatMap((rule) => {
      const restricted = uses.filter(({ to }) => rule.restricts(to));
      return restricted
        .filter((use, index) => isWholeName(use, restricted[index + 1]))
        .flatMap((use) => rule.judgeUse(use) ?? []);
    });
    const crossing = uses.filter(
      ({ from, to }) =>
        seeksCycles && to.project !== undefined && from.namespace !== undefined && from.namespace !== to.namespace,
    );
    const edges = groupBy(crossing, ({ from, to }) => `${from.namespace} ${to.namespace}`);
    const dependences = [...edges.values()].map(([first]) => {
      const place = findingAt(first);
      return { from: first.from.namespace!, to: first.to.namespace!, locate: () => place };
    });
    return { violations, dependences };
  }

  /** A misspelt pattern would otherwise pass in silence. */
  private idleRules(database: Database, units: Units): Finding[] {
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
        settingsFinding(place, 'warning', `The rule from ${from.join(', ')} applies to no ${level} of the solution`),
      );
  }
}

/** A namespace counts only as the end of a using directive, which is all that shows a call of an extension member. */
function isWholeName({ to, use, line }: Use, next: Use | undefined): boolean {
  return to.type !== undefined || (use === 'using' && next?.line !== line);
}

function settingsFinding({ line, column, length }: SettingsPlace, severity: 'error' | 'warning', message: string): Finding {
  return { file: SETTINGS_FILE, line, column, length, code: BAD_SETTINGS, severity, message };
}
