// Each edit that can change what a caller means must change a fact that the caller looks up, and other edits none.
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { bindAlone } from './workbench.js';

const test = suite('facts');

/** `«a|b»` is `a` before the edit and `b` after it. Returns the keys of the facts that differ. */
function changedBy(edit) {
  const [before, after] = ['$1', '$2'].map((side) => {
    const text = edit.replace(/«(.*?)\|(.*?)»/g, side);
    return factsOf(text);
  });
  return [...new Set([...before.keys(), ...after.keys()])].filter((key) => before.get(key) !== after.get(key)).sort();
}

function factsOf(text) {
  const facts = new Map();
  for (const { owner, name, fingerprint } of bindAlone(`using System; ${text}`).facts) {
    const key = `${owner} ${name}`.trim();
    facts.set(key, `${facts.get(key)} ${fingerprint}`);
  }
  return facts;
}

const EDITS = [
  ['delegate «int|string» D(int a);', 'T:D'],
  ['delegate void D(«int a|ref int a»);', 'T:D'],
  ['delegate ref «|readonly» int D();', 'D', 'T:D'],
  ['class C<T> where T : «IDisposable|IComparable» { }', 'T:C`1'],
  ['class C<T> where T : class«|, new()» { }', 'T:C`1'],
  ['class C<T> where T : «unmanaged|notnull» { }', 'T:C`1'],
  ['interface I<«out|in» T> { }', 'T:I`1'],
  ['class C : IEquatable<(int «a|x», int b)> { }', 'T:C'],
  ['enum E : «int|byte» { }', 'T:E'],
  ['class C { void M<T>() where T : «class|struct» { } }', 'T:C M'],
  ['class C { void M<T, U>() where «T|U» : IDisposable { } }', 'T:C M'],
  ['class C { (int «a|x», int b) M() => default; }', 'T:C M'],
  ['class C { «object|dynamic» F; }', 'T:C F'],
  ['class C { int P { get«;| => 1;» } }', 'T:C P'],
  ['class C { «|required» int P { get; set; } }', 'T:C #:members', 'T:C #:required', 'T:C P'],
  ['interface I { void M()«;| { }» }', 'T:I M'],
  ['record R(int A, «int|long» B);', 'T:R .ctor', 'T:R B', 'T:R Deconstruct'],
  ['static class X { public static void M(this «int|long» i) { } }', '#:extensions M', 'T:X M'],
  ['«public|internal» static class X { public static void M(this int i) { } }', '#:extensions M', 'T:X', 'X'],
  ['static class X { extension(«int|string» i) { public int P => 1; } }', '#:extensions P', 'T:X P', 'T:X get_P'],
  ['«|[Obsolete]» class C { }', 'T:C'],
  ['class C { [Obsolete("«a|b»")] int F, G; }', 'T:C F', 'T:C G'],
  ['class C { const bool Fatal = «false|true»; [Obsolete("", Fatal)] int F; }', 'T:C F', 'T:C Fatal'],
  ['class C { «[Obsolete]|» void M() { } «|[Obsolete]» void M(int a) { } }', 'T:C M'],
  ['class C { int P { «[Obsolete]|» get; «|[Obsolete]» set; } }', 'T:C P'],
  ['class C { void M(«|[System.Runtime.InteropServices.Optional]» int a) { } }', 'T:C M'],
  ['record R(«|[property: Obsolete]» int A);', 'T:R .ctor', 'T:R A'],
  ['class C { [System.Diagnostics.DebuggerDisplay("«a|b»")] int F; }'],
  ['class C { «int a; int b;|int b; int a;» }'],
  ['class C { void M() «{ }|=> M();» int F «|= 1»; }'],
];

for (const [edit, ...keys] of EDITS) test(edit, () => assert.equal(changedBy(edit), keys));

test.run();
