// Everything that sets the severity of a unit's warnings: its properties, its rule set and its configuration files.
import { memoizeByText } from '../caching/memo.js';
import type { ConfiguredProject } from '../configured-project.js';
import type { WarningOptions } from '../model.js';
import { isAtLeast, NET_CORE } from '../versioning/frameworks.js';
import { withForwardSlashes } from './analyzer-configs.js';
import { isAnalyzerCode } from './config-file.js';
import { readRuleSet } from './rule-set.js';

const SEVERITY_PROPERTIES = ['TreatWarningsAsErrors', 'WarningsAsErrors', 'WarningsNotAsErrors', 'NoWarn'];

/** A bare number means the compiler's warning. Anything else is matched as written, so `cs0618` matches nothing. */
const codesIn = memoizeByText((list): readonly string[] => {
  const written = list.split(/[;,\s]+/).filter((code) => code !== '' && !isAnalyzerCode(code));
  return [
    ...new Set(written.map((code) => (/^\d+$/.test(code) ? `CS${String(Number(code)).padStart(4, '0')}` : code))),
  ];
});

export function warningOptionsOf(configured: ConfiguredProject): WarningOptions {
  const { disk, analyzerConfigs } = configured.project.workspace;
  const evaluation = configured.evaluation.get();
  const framework = configured.framework.get();
  const level = Number.parseInt(evaluation.get('WarningLevel'));
  const rules = analyzerConfigs.rulesOf(evaluation, configured.sources.get().files);
  const ruleSet = evaluation.get('CodeAnalysisRuleSet') && evaluation.getPath('CodeAnalysisRuleSet');
  // Where it is not known which warnings are errors, none is.
  const isCertain = SEVERITY_PROPERTIES.every((name) => !evaluation.uncertaintyOf(name));
  return {
    level: Number.isNaN(level) ? (isAtLeast(framework, NET_CORE, 5) ? framework.version[0] : 4) : level,
    suppressed: codesIn(evaluation.get('NoWarn')),
    allAsErrors: isCertain && evaluation.is('TreatWarningsAsErrors', 'true'),
    asErrors: isCertain ? codesIn(evaluation.get('WarningsAsErrors')) : [],
    notAsErrors: codesIn(evaluation.get('WarningsNotAsErrors')),
    ...(ruleSet !== '' && { ruleSet: disk.remember(`rule set ${ruleSet}`, () => readRuleSet(disk, ruleSet)) }),
    ...(rules.length > 0 && { analyzerConfig: { root: withForwardSlashes(disk.root), rules } }),
  };
}
