// Keeps a long list from being filtered or formatted again for each key.

/** Gives the last result again while the arguments stay the same objects. */
export function memoizeLast<Input extends unknown[], Result>(compute: (...input: Input) => Result) {
  let last: { input: Input; result: Result } | undefined;
  return (...input: Input): Result => {
    if (!last?.input.every((value, index) => value === input[index])) last = { input, result: compute(...input) };
    return last.result;
  };
}
