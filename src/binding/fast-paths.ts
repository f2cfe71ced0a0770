// The switch for the fast paths: shortcuts for the most common names, each of which gives what the full rules
// give. test/binding/fast-paths.test.js compares the two, and `explain` runs without them.

export const enum FastPath {
  None = 0,
  /** One identifier that means one type: `names/type-names.ts`. */
  TypeName = 1 << 0,
  /** `member` and `Type.PublicMember` in an expression: `expressions/value-fast-path.ts`. */
  Value = 1 << 1,
  /** A using directive that names a namespace: `declarations/usings.ts`. */
  UsingNamespace = 1 << 2,
  /** A call that fits one of very many overloads exactly: `overloads/exact-match.ts`, tested in test/bodies/limits.test.js. */
  ExactOverload = 1 << 3,
  All = (1 << 4) - 1,
}
