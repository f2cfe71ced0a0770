// The ways in which a unit has a file read, and whether a summary made for one way holds for another.
import type { SummaryKey } from '../../store/summaries.js';
import { VERSION_SYMBOL } from '../../syntax/index.js';

export interface Variant {
  readonly defines: ReadonlySet<string>;
  readonly languageVersion: number;
  readonly codePage: number | undefined;
}

export type SummaryConditions = Pick<SummaryKey, 'testedDefines' | 'conditions'>;

export function conditionsOf(
  { defines, languageVersion, codePage }: Variant,
  testedDefines: readonly string[],
): string {
  let conditions = codePage === undefined ? '' : `${codePage}:`;
  for (const name of testedDefines)
    conditions += name === VERSION_SYMBOL ? `(${languageVersion})` : defines.has(name) ? '1' : '0';
  return conditions;
}

export function holdsFor(variant: Variant, { testedDefines, conditions }: SummaryConditions): boolean {
  return conditionsOf(variant, testedDefines) === conditions;
}
