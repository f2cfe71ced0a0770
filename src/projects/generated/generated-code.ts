// Collects what stands in for the code that a build would generate for one unit.
import { memoizeByObject } from '../memo.js';
import type { DerivedSource, Gap } from '../model.js';
import type { Evaluation } from '../msbuild/evaluation.js';
import type { XmlElement } from '../xml.js';

const wholeTextOf = memoizeByObject((element: XmlElement) => JSON.stringify(element));

export class GeneratedCode {
  readonly derivedSources: DerivedSource[] = [];
  /** Generated sources that a build left behind. */
  readonly files: string[] = [];
  readonly gaps: Gap[] = [];

  derive(origin: string, label: string, text: string): void {
    if (text !== '') this.derivedSources.push({ origin, label, text });
  }
}

/** Whether any element for an item type has this text in it, or copies items that may. It evaluates nothing. */
export function mentions(evaluation: Evaluation, type: string, pattern: RegExp): boolean {
  return evaluation.itemPass.elementsOf(type).some((element) => {
    const text = wholeTextOf(element);
    return pattern.test(text) || text.includes('@(');
  });
}
