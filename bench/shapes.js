// Looks for quadratic behaviour: times a cold check of extreme solutions at half their size and at full size.
//
//   node bench/shapes.js [WORD]   (with WORD, only the shapes whose names contain it)
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { CLI, timeNode } from './processes.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const project = (items = '') =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup><ItemGroup>${items}</ItemGroup></Project>`;
const oneFile = (count, line) => [['A.cs', times(count, line).join('\n')]];
const oneType = (count, member) => [['A.cs', `public class Big {\n${times(count, member).join('\n')}\n}`]];
const inMethod = (lines) => [
  ['A.cs', `using System; using System.Linq; class Big { void Run() {\n${lines.join('\n')}\n} }`],
];

/** Each shape has its full size, and makes the paths and texts of its files. */
const SHAPES = {
  'projects in a chain': [
    500,
    (count) =>
      times(count, (n) => [
        [`P${n}/P${n}.csproj`, project(n === 0 ? '' : `<ProjectReference Include="../P${n - 1}/P${n - 1}.csproj" />`)],
        [`P${n}/A.cs`, `namespace Chain; public class Link${n} { ${n === 0 ? '' : `Link${n - 1} previous;`} }`],
      ]).flat(),
  ],
  'members in a type': [10_000, (count) => oneType(count, (n) => `public int P${n} => P${(n + 1) % count};`)],
  'overloads of a method': [
    10_000,
    (count) => oneType(count, (n) => `class T${n} { } void Take(T${n} value) { Take(value); }`),
  ],
  'types of one name': [
    5000,
    (count) => times(count, (n) => [`F${n}.cs`, `namespace N${n}; class Item { Item next; }`]),
  ],
  'file-local types of one name': [
    5000,
    (count) => times(count, (n) => [`F${n}.cs`, 'file class Item { Item next; }']),
  ],
  'duplicates of a class': [5000, (count) => times(count, (n) => [`F${n}.cs`, 'class Item { Item next; }'])],
  'types in a file': [50_000, (count) => oneFile(count, (n) => `class C${n} { C${(n + 1) % count} next; }`)],
  'namespaces in a file': [
    10_000,
    (count) => oneFile(count, (n) => `namespace N${n} { using System; class C { Type t; } }`),
  ],
  'classes in a line of descent': [
    2000,
    (count) => oneFile(count, (n) => `class C${n} : ${n ? `C${n - 1}` : 'object'} { C${n} self; }`),
  ],
  'constants in a chain': [
    10_000,
    (count) => oneType(count, (n) => `const int K${n} = ${n + 1 < count ? `K${n + 1} + 1` : 0};`),
  ],
  'missing names': [
    5000,
    (count) => times(count, (n) => [`F${n}.cs`, `using System; class Item${n} { Absent${n} field; }`]),
  ],
  'partial parts': [
    1000,
    (count) =>
      times(count, (n) => [
        `F${n}.cs`,
        `partial class Whole<T> : System.Exception { T P${n} => P${(n + 1) % count}; }`,
      ]),
  ],
  'calls in a method': [10_000, (count) => inMethod(times(count, (n) => `Console.WriteLine(Math.Max(${n}, 1));`))],
  'calls in a chain': [10_000, (count) => inMethod([`_ = ""${'.Trim()'.repeat(count)};`])],
  'overloads, each called': [
    1000,
    (count) =>
      oneType(count, (n) => `class T${n} { } void Take(T${n} value) { } void Call${n}() => Take(new T${n}());`),
  ],
  'extension methods of one name, each called': [
    5000,
    (count) =>
      oneFile(
        count,
        (n) =>
          `class T${n} { void Call() => this.Take(); } static class E${n} { public static void Take(this T${n} value) { } }`,
      ),
  ],
  'lambdas nested in LINQ overloads': [
    10,
    (depth) => inMethod([`_ = ${times(depth, (n) => `new[] { 1 }.Sum(x${n} => `).join('')}x0${')'.repeat(depth)};`]),
  ],
  'elements in an initializer': [
    100_000,
    (count) => inMethod([`_ = new System.Collections.Generic.List<long> { ${times(count, (n) => n).join(',\n')} };`]),
  ],
};

function timeCheck(files) {
  const root = mkdtempSync(join(tmpdir(), 'sharpwatch-shape-'));
  try {
    for (const [path, text] of files) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), text);
    }
    return timeNode([CLI, 'check', root]);
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

for (const [name, [size, makeFiles]] of Object.entries(SHAPES)) {
  if (!name.includes(process.argv[2] ?? '')) continue;
  const [half, full] = [size / 2, size].map((count) => timeCheck(makeFiles(count)));
  console.log(`${`${size} ${name}`.padEnd(40)} ${full.toFixed(0)} ms; half as many ${half.toFixed(0)} ms`);
}
