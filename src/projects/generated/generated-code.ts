// Collects what stands in for the code that a build would generate for one unit.
import type { DerivedSource, Gap } from '../model.js';

export class GeneratedCode {
  readonly derivedSources: DerivedSource[] = [];
  /** Generated sources that a build left behind. */
  readonly files: string[] = [];
  readonly gaps: Gap[] = [];

  derive(origin: string, label: string, text: string): void {
    if (text !== '') this.derivedSources.push({ origin, label, text });
  }
}
