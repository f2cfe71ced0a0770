// What an evaluation cannot know: values that a task, the SDK or an unread file supplies, and all that follows from them.
// Evaluation goes on with a guess, in which each such value is empty, and records where the guess may be wrong.

/** Something that could not be evaluated. Up to its first colon, the message can follow "because" and holds no path. */
export interface EvaluationFailure {
  readonly file: string;
  readonly line: number | undefined;
  readonly message: string;
}

/** How far a property's real value, taken as a list, may differ from the guess. */
export interface ValueUncertainty {
  readonly cause: EvaluationFailure;
  /** The entries that it may or may not have. */
  readonly entries: readonly string[];
  /** It may have any other entries too. */
  readonly isOpen: boolean;
}

export interface ItemUncertainty {
  readonly cause: EvaluationFailure;
  /**
   * - `included`: the guess has the item, but a build may not.
   * - `excluded`: the guess lacks the item, but a build may have it.
   * - `unnamed`: it stands for any number of items. Its identity is a guess, and may be empty.
   */
  readonly kind: 'included' | 'excluded' | 'unnamed';
}

/** The outcome of a condition. With a cause, it is only a guess. */
export interface Decision {
  readonly holds: boolean;
  readonly cause: EvaluationFailure | undefined;
}

export const HOLDS: Decision = { holds: true, cause: undefined };
export const FAILS: Decision = { holds: false, cause: undefined };

export function decisionOf(holds: boolean, cause: EvaluationFailure | undefined): Decision {
  return cause ? { holds, cause } : holds ? HOLDS : FAILS;
}

export function both(left: Decision, right: Decision): Decision {
  if (left === HOLDS || right === FAILS) return right;
  if (right === HOLDS || left === FAILS) return left;
  return decisionOf(left.holds && right.holds, left.cause);
}

export function not({ holds, cause }: Decision): Decision {
  return decisionOf(!holds, cause);
}

export function unknownValue(cause: EvaluationFailure, entries: readonly string[] = []): ValueUncertainty {
  return { cause, entries, isOpen: true };
}

export function merge(
  left: ValueUncertainty | undefined,
  right: ValueUncertainty | undefined,
): ValueUncertainty | undefined {
  if (!left || !right) return left ?? right;
  return {
    cause: left.cause,
    entries: [...new Set([...left.entries, ...right.entries])],
    isOpen: left.isOpen || right.isOpen,
  };
}

/** Learns what an expression reads while it is being expanded. */
export class ReadTracker {
  /** Whether a `$(…)` has come out empty since `begin`, as one does that names a variable which is not set here. */
  hasReadEmpty = false;
  private uncertainty: ValueUncertainty | undefined = undefined;

  begin(): void {
    this.hasReadEmpty = false;
    this.uncertainty = undefined;
  }

  note(uncertainty: ValueUncertainty | undefined): void {
    if (uncertainty) this.uncertainty = merge(this.uncertainty, uncertainty);
  }

  /** The uncertainty of all that was read since `begin` or the last `take`. */
  take(): ValueUncertainty | undefined {
    const { uncertainty } = this;
    this.uncertainty = undefined;
    return uncertainty;
  }

  /** Runs other work, such as evaluating an item list on demand, in the middle of an expression. */
  untracked<T>(work: () => T): T {
    const { hasReadEmpty, uncertainty } = this;
    try {
      return work();
    } finally {
      this.hasReadEmpty = hasReadEmpty;
      this.uncertainty = uncertainty;
    }
  }
}
