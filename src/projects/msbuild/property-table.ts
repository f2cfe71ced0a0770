// The properties of one evaluation: their escaped values, and how certain each is. Keys are names in lower case.
import { splitList } from './syntax.js';
import { merge, unknownValue, type Decision, type ReadTracker, type ValueUncertainty } from './uncertainty.js';

/** In a list of such entries, as in `$(DefineConstants);EXTRA`, only the properties' entries are uncertain. */
const PLAIN_ENTRY = /^(?:\$\([\w-]+\)|[^()]*)$/;

export class PropertyTable {
  constructor(
    readonly values = new Map<string, string>(),
    readonly uncertainties = new Map<string, ValueUncertainty>(),
    /** Those that the user or a package has set, as opposed to the built-in SDK. */
    readonly authored = new Set<string>(),
    /** Those that were built from an empty value. */
    readonly incomplete = new Set<string>(),
  ) {}

  copy(): PropertyTable {
    const { values, uncertainties, authored, incomplete } = this;
    return new PropertyTable(new Map(values), new Map(uncertainties), new Set(authored), new Set(incomplete));
  }

  /** `value` is the expansion of `text`, whose reads `tracker` has seen. */
  assign(key: string, text: string, value: string, tracker: ReadTracker, decision: Decision): void {
    const read = tracker.take();
    let uncertainty =
      read && (isPlainList(text) ? read : unknownValue(read.cause, [...read.entries, ...splitList(value)]));
    if (decision.cause) {
      const entries = differenceOf(splitList(this.values.get(key) ?? ''), splitList(value));
      uncertainty = merge(merge(this.uncertainties.get(key), uncertainty), {
        cause: decision.cause,
        entries,
        isOpen: false,
      });
      // Either way it has the same value.
      if (uncertainty?.entries.length === 0 && !uncertainty.isOpen) uncertainty = undefined;
    }
    if (uncertainty) this.uncertainties.set(key, uncertainty);
    else if (this.uncertainties.size > 0) this.uncertainties.delete(key);
    if (!decision.holds) return;
    this.values.set(key, value);
    if (tracker.hasReadEmpty) this.incomplete.add(key);
    else this.incomplete.delete(key);
  }

  /** The property may have been given any value. Its last one stays as the guess. */
  markUnknown(key: string, cause: ValueUncertainty['cause']): void {
    this.uncertainties.set(key, unknownValue(cause, splitList(this.values.get(key) ?? '')));
  }
}

function isPlainList(text: string): boolean {
  return text.split(';').every((entry) => PLAIN_ENTRY.test(entry.trim()));
}

function differenceOf(left: readonly string[], right: readonly string[]): string[] {
  const [inLeft, inRight] = [new Set(left), new Set(right)];
  return [...left.filter((entry) => !inRight.has(entry)), ...right.filter((entry) => !inLeft.has(entry))];
}
