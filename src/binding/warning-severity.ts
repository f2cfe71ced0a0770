// Decides whether a warning is shown, hidden or an error, by the compiler's order of precedence.
import type { ConfiguredSeverity, SeverityRule, SourceFile, WarningOptions } from '../symbols/index.js';

const compiledPatterns = new WeakMap<SeverityRule, RegExp>();

/** `code` may be any, such as one that `[Obsolete]` names; `level` is its warning level. Undefined if it is hidden. */
export function severityOfWarning(
  file: SourceFile,
  code: string,
  line: number,
  level = 1,
  byDefault: 'error' | 'warning' = 'warning',
): 'error' | 'warning' | undefined {
  const options = file.assembly.warnings;
  if (options.level < level || options.suppressed.includes(code) || isDisabledByPragma(file, code, line))
    return undefined;
  const isExempt = options.notAsErrors.includes(code);
  if (!isExempt && options.asErrors.includes(code)) return 'error';
  const ofRuleSet = severityIn(options.ruleSet, code);
  const configured = ofRuleSet ?? severityInConfigFiles(options, file.path, code.toLowerCase()) ?? byDefault;
  if (configured === 'none') return undefined;
  // WarningsNotAsErrors lowers an error of a configuration file, but not one of a rule set.
  if (isExempt) return ofRuleSet === 'error' ? 'error' : 'warning';
  return configured === 'error' || (configured === 'warning' && options.allAsErrors) ? 'error' : 'warning';
}

function isDisabledByPragma(file: SourceFile, code: string, line: number): boolean {
  const pragma = file.summary.pragmas.findLast(
    ({ line: from, codes }) => from < line && (codes.length === 0 || codes.includes(code)),
  );
  return pragma?.disables ?? false;
}

function severityInConfigFiles(
  { analyzerConfig }: WarningOptions,
  path: string,
  code: string,
): ConfiguredSeverity | undefined {
  if (analyzerConfig === undefined) return undefined;
  const fullPath = fullPathOf(analyzerConfig.root, path);
  const rule = analyzerConfig.rules.findLast(
    (candidate) => severityIn(candidate.severities, code) !== undefined && patternOf(candidate).test(fullPath),
  );
  return severityIn(rule?.severities, code);
}

function severityIn(severities: SeverityRule['severities'] | undefined, code: string): ConfiguredSeverity | undefined {
  return severities !== undefined && Object.hasOwn(severities, code) ? severities[code] : undefined;
}

function patternOf(rule: SeverityRule): RegExp {
  let pattern = compiledPatterns.get(rule);
  if (pattern === undefined) compiledPatterns.set(rule, (pattern = new RegExp(rule.pattern)));
  return pattern;
}

/** A file on another drive has no relative path. */
function fullPathOf(root: string, path: string): string {
  if (/^([a-z]:)?\//i.test(path)) return path;
  const segments = root.split('/');
  for (const segment of path.split('/')) {
    if (segment === '..') segments.pop();
    else segments.push(segment);
  }
  return segments.join('/');
}
