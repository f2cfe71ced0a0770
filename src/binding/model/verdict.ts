// Three-valued logic, for questions that something unseen may leave open.

/** Undefined where it cannot be known. */
export type Verdict = boolean | undefined;

export function everyHolds<T>(items: readonly T[], test: (item: T, index: number) => Verdict): Verdict {
  let verdict: Verdict = true;
  for (let index = 0; index < items.length; index++) {
    const result = test(items[index], index);
    if (result === false) return false;
    if (result === undefined) verdict = undefined;
  }
  return verdict;
}

export function someHolds<T>(items: readonly T[], test: (item: T) => Verdict): Verdict {
  let verdict: Verdict = false;
  for (let index = 0; index < items.length; index++) {
    const result = test(items[index]);
    if (result === true) return true;
    if (result === undefined) verdict = undefined;
  }
  return verdict;
}

export function either(a: Verdict, b: Verdict): Verdict {
  return a === true || b === true ? true : a === false ? b : undefined;
}

export function both(a: Verdict, b: Verdict): Verdict {
  return a === false || b === false ? false : a && b;
}
