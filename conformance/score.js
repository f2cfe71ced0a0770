// Scores sharpwatch's export against the oracle's export of the same sources.
import { isChecked, isRequired, NOT_FOUND } from './codes.js';
import { emptyUnit } from './records.js';

/** Roslyn counts some operators of string, decimal and delegates as predefined. */
const PREDEFINED_OPERATOR = /^M:System\.\w+\.op_/;

export class Score {
  /** For each measure, the number of things compared. */
  compared = { projects: 0, names: 0, members: 0, 'members on lines with errors': 0, diagnostics: 0, spans: 0 };
  /** With `bare`: the uses of the solution's own members, and how many of them are bound. */
  ownMembers = { all: 0, bound: 0 };
  /** `{ measure, kind, group, text, file, line }`. A group is what counts as exact or not: a case, a unit or a fault. */
  faults = [];
  groups = new Set();
  #options;

  /**
   * - `bare`: sharpwatch ran with no SDK and no packages, so names from outside the sources may be unknown.
   * - `incomplete`: some packages did not restore, so names that Roslyn cannot find may be unknown.
   * - `members`: uses of members are scored, and the diagnostics that need method bodies are required.
   * - `spans`: a diagnostic must have Roslyn's column, and its length too where the export gives one.
   * - `diagnosticsOnly`: the oracle's side holds no names.
   */
  constructor(options = {}) {
    this.#options = options;
  }

  /** Both sides come from `unitsOf`. Units that the oracle lacks are not scored. */
  add(expected, actual, groupOf = (unitName) => unitName) {
    for (const [name, want] of expected) {
      const group = groupOf(name);
      this.groups.add(group);
      const got = actual.get(name) ?? emptyUnit();
      const files = new Set(want.project.files);
      const faultIn = (measure) => (kind, text, place) =>
        this.faults.push({ measure, kind, group, text, file: place?.file, line: place?.line });
      this.#compareProjects(want.project, got.project, faultIn('projects'));
      this.#compareDiagnostics(want.diagnostic, got.diagnostic, files, faultIn('diagnostics'));
      if (this.#options.spans) this.#compareSpans(want.diagnostic, got.diagnostic, faultIn('spans'));
      if (this.#options.diagnosticsOnly) continue;
      this.#compareDeclarations(want.declaration, got.declaration, faultIn('names'));
      this.#compareReferences(want.reference, got.reference, files, faultIn('names'));
      if (this.#options.members) this.#compareMembers(want, got.member, files, faultIn);
    }
    return this;
  }

  #compareProjects(want, got, fault) {
    this.compared.projects++;
    if (!got) return fault('project', `${want.project} is missing`);
    if (want.assembly !== got.assembly) fault('project', `assembly: wants ${want.assembly}, got ${got.assembly}`);
    // Packages can add defines and files.
    for (const list of this.#options.bare ? ['projectReferences'] : ['defines', 'files', 'projectReferences']) {
      const [wanted, found] = [new Set(want[list]), new Set(got[list])];
      const lacking = want[list].filter((item) => !found.has(item));
      const surplus = got[list].filter((item) => !wanted.has(item));
      if (lacking.length + surplus.length > 0) fault('project', `${list}: lacks [${lacking}], surplus [${surplus}]`);
    }
  }

  #compareDeclarations(want, got, fault) {
    for (const [at, declaration] of want) {
      const { symbol } = declaration;
      if (symbol === null) continue;
      this.compared.names++;
      const found = got.get(at)?.symbol;
      // Without its packages, a signature's parameter types have no known namespace.
      const same = this.#options.bare ? found?.split('(')[0] === symbol.split('(')[0] : found === symbol;
      if (!same) fault('declaration', `${at} wants ${symbol}, got ${found}`, declaration);
    }
  }

  #compareReferences(want, got, files, fault) {
    for (const [at, reference] of want) {
      const { symbol, assembly, origin } = reference;
      if (symbol === null) continue;
      const found = got.get(at);
      const mayBeUnknown = origin === 'generated' || (this.#options.bare && origin !== 'source');
      if (!found?.symbol && mayBeUnknown) continue;
      this.compared.names++;
      if (!found?.symbol) fault('missed reference', `${at} wants ${symbol}`, reference);
      else if (found.symbol !== symbol || (origin === 'source' && found.assembly !== assembly))
        fault(
          'wrong reference',
          `${at} wants ${symbol} [${assembly}], got ${found.symbol} [${found.assembly}]`,
          reference,
        );
    }
    for (const [at, reference] of got) {
      if (!/^(T:|N:|`)/.test(reference.symbol ?? '') || !files.has(reference.file) || want.has(at)) continue;
      this.compared.names++;
      fault('wrong reference', `${at} is no type or namespace, got ${reference.symbol}`, reference);
    }
  }

  /** On a line that Roslyn rejects, its answers are guesses made to recover, so those are a measure of their own. */
  #compareMembers({ member: want, diagnostic }, got, files, faultIn) {
    const { bare } = this.#options;
    const rejectedLines = rejectedLinesOf(diagnostic);
    const measureOf = ({ file, line }) =>
      rejectedLines.has(`${file}:${line}`) ? 'members on lines with errors' : 'members';
    const fault = (kind, text, use) => faultIn(measureOf(use))(kind, text, use);
    // Without its packages a parameter's type has no known namespace, so only the last identifiers are compared.
    const comparable = (symbol) => (bare ? symbol.replace(/\(.*/, (list) => list.replace(/[\w`]+\./g, '')) : symbol);
    for (const [at, use] of want) {
      const { symbol, origin } = use;
      if (symbol === null) continue;
      const found = got.get(at)?.symbol;
      if (bare && origin === 'source') {
        this.ownMembers.all++;
        if (found) this.ownMembers.bound++;
      }
      if (!found && (bare || origin === 'generated')) continue;
      this.compared[measureOf(use)]++;
      if (!found) fault('missed member', `${at} wants ${symbol}`, use);
      else if (comparable(found) !== comparable(symbol))
        fault('wrong member', `${at} wants ${symbol}, got ${found}`, use);
    }
    for (const [at, use] of got) {
      if (!use.symbol || !files.has(use.file) || want.has(at) || PREDEFINED_OPERATOR.test(use.symbol)) continue;
      this.compared[measureOf(use)]++;
      fault('wrong member', `${at} is no member, got ${use.symbol}`, use);
    }
  }

  #compareSpans(want, got, fault) {
    const describe = ({ column, length }) => (length === undefined ? `${column}` : `${column}+${length}`);
    for (const [key, diagnostic] of got) {
      const wanted = isChecked(diagnostic.code) ? want.get(key)?.spans : undefined;
      for (const span of wanted ? diagnostic.spans : []) {
        this.compared.spans++;
        if (wanted.some(({ column, length }) => column === span.column && length === (span.length ?? length))) continue;
        fault('wrong span', `${key} wants ${wanted.map(describe).join(' or ')}, got ${describe(span)}`, diagnostic);
      }
    }
  }

  #compareDiagnostics(want, got, files, fault) {
    const { bare, incomplete } = this.#options;
    const rejectedLines = rejectedLinesOf(want);
    for (const [key, diagnostic] of want) {
      const { code, severity } = diagnostic;
      if (!isRequired(diagnostic, this.#options) || bare || (incomplete && NOT_FOUND.has(code))) continue;
      this.compared.diagnostics++;
      if (!got.has(key)) fault('missed diagnostic', key, diagnostic);
      else if (got.get(key).severity !== severity) fault('wrong severity', `${key} wants ${severity}`, diagnostic);
    }
    for (const [key, diagnostic] of got) {
      const { file, line, code, severity, message } = diagnostic;
      if (!files.has(file) || want.has(key) || !code.startsWith('CS')) continue;
      // Outside the checked codes (syntax errors, mostly), any code will do on a line that Roslyn rejects.
      if (!isChecked(code) && (severity !== 'error' || rejectedLines.has(`${file}:${line}`))) continue;
      this.compared.diagnostics++;
      fault('false diagnostic', `${key} ${message}`, diagnostic);
    }
  }
}

function rejectedLinesOf(diagnostics) {
  const errors = [...diagnostics.values()].filter(({ severity }) => severity === 'error');
  return new Set(errors.map(({ file, line }) => `${file}:${line}`));
}
