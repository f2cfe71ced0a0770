// What overload resolution is asked, and what it learns of each member: in which form it applies, or why it does not.
import type { Conversion } from '../conversions/kinds.js';
import type { Argument } from '../model/expressions.js';
import type { BoundType } from '../model/meanings.js';
import type { MemberInstance } from '../model/signature.js';
import type { Violation } from './constraints.js';

export interface Call {
  readonly arguments: readonly Argument[];
  /** Empty where they are to be inferred. */
  readonly typeArguments: readonly BoundType[];
  /** What the members are reached through. For `extension`, the receiver is the first argument. */
  readonly receiver: 'type' | 'value' | 'either' | 'extension';
  /** Set for a method group conversion (10.8), which allows neither default values nor `params`. */
  readonly delegate?: { readonly returnType: BoundType | undefined } | undefined;
}

/** `index` is that of an argument, but for `missing argument`, where it is that of the parameter. */
export type Failure =
  | {
      readonly kind:
        | 'too many arguments'
        | 'unknown label'
        | 'misplaced label'
        | 'label of positional'
        | 'repeated label'
        | 'missing argument'
        | 'wrong ref kind'
        | 'no conversion';
      readonly index: number;
    }
  | {
      readonly kind:
        | 'wrong arity'
        | 'no inference'
        | 'static mismatch'
        | 'wrong return type'
        | 'hidden'
        | 'lower priority'
        | 'worse';
    }
  | { readonly kind: 'constraint'; readonly violation: Violation };

const NONE: readonly never[] = [];

export class Candidate {
  /** For each argument, the index of its parameter, the type that it must convert to, and that conversion. */
  parameterOf: readonly number[] = NONE;
  targets: readonly BoundType[] = NONE;
  readonly conversions: Conversion[] = [];
  failure: Failure | undefined = undefined;
  /** False where it applies only if something unseen allows. */
  isCertain = true;
  /** Whether it applies only through the natural type of a lambda or a method group. */
  needsFunctionType = false;

  constructor(
    /** Constructed, once its type arguments are known. */
    public member: MemberInstance,
    /** Whether its `params` parameter is given element by element. */
    readonly isExpanded: boolean,
  ) {}

  fail(failure: Failure): this {
    this.failure = failure;
    return this;
  }
}
