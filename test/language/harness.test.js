// The harness must be able to fail, and the tests and the manual must cover every code.
import { readFileSync } from 'node:fs';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { EVERYWHERE, ON_NAMES, WITH_BODIES } from '../../conformance/codes.js';
import { unmetExpectations } from './expectations.js';
import { parseTests, readLanguageTests } from './markdown.js';

const harness = suite('language harness');

const parse = (fence, ...code) => parseTests('page.md', ['## Rule', `\`\`\`${fence}`, ...code, '```'].join('\n'));

function problemsOf(claim, observed, pointer = '^') {
  const [{ projects }] = parse('cs', 'class A { B b; }', `//        ${pointer} ${claim}`);
  const nothing = { reference: [], declaration: [], attribute: [], diagnostic: [] };
  return unmetExpectations(projects[0].expectations['File1.cs'], { ...nothing, ...observed });
}

const here = { line: 1, column: 11 };
const error = (code, line = 1) => ({ code, severity: 'error', line });

for (const [claim, kind, right, ...wrongs] of [
  [
    'T:B in Lib',
    'reference',
    { symbol: 'T:B', assembly: 'Lib' },
    { symbol: 'T:C' },
    { assembly: 'App' },
    { column: 12 },
  ],
  ['implicit P:B.Current', 'member', { symbol: 'P:B.Current', implicit: true }, { implicit: false }, { symbol: 'P:C' }],
  ['not a member', 'member', { symbol: null }, { symbol: 'F:A.B' }],
  ['not a type', 'reference', { symbol: 'F:A.B' }, { symbol: 'T:B' }],
  ['declares F:A.b = null', 'declaration', { symbol: 'F:A.b', value: null }, { value: undefined }, { symbol: 'F:b' }],
  ['on field with [1]', 'attribute', { target: 'field', arguments: [1] }, { target: 'type' }, { arguments: [2] }],
  ['CS0246', 'diagnostic', error('CS0246'), { severity: 'warning' }, { line: 2 }, { column: 12 }, { code: 'CS0103' }],
  ['CS0246 on this line', 'diagnostic', { ...error('CS0246'), column: 12 }, { line: 2 }],
  ['M:B.Run(System.Int32)', 'member', { symbol: 'M:B.Run(System.Int32)' }, { symbol: 'M:B.Run' }, { column: 12 }],
  [
    'overrides M:B.Run',
    'override',
    { relation: 'overrides', base: 'M:B.Run' },
    { relation: 'implements' },
    { base: 'M:C.Run' },
  ],
  ['syntax CS1002', 'diagnostic', error('CS1003'), { code: 'CS0246' }, { line: 2 }],
  ['unchecked CS0029', 'diagnostic', error('CS0029'), { code: 'CS0246' }, { code: 'SW0001' }],
])
  harness(`"${claim}" holds only for the right result`, () => {
    assert.equal(problemsOf(claim, { [kind]: [{ ...here, ...right }] }), []);
    for (const wrong of wrongs)
      assert.not.equal(problemsOf(claim, { [kind]: [{ ...here, ...right, ...wrong }] }), [], JSON.stringify(wrong));
  });

harness("a run of carets checks a diagnostic's length too", () => {
  const holds = (pointer, length) =>
    problemsOf('CS1061', { diagnostic: [{ ...here, ...error('CS1061'), length }] }, pointer).length === 0;
  assert.equal([holds('^^^', 3), holds('^^^', 2), holds('^', 2)], [true, false, true]);
});

harness('an unexpected diagnostic is named with its line in the page', () => {
  assert.equal(problemsOf('not a type', { diagnostic: [error('CS0101')] }), ['page.md:3: unexpected error CS0101']);
});

harness('only the compiler must report an unchecked error', () => {
  assert.equal(problemsOf('unchecked CS0029', {}), []);
  assert.is(problemsOf('unchecked CS0029', { isCompiler: true }).length, 1);
});

harness('a mistake in a page is an error', () => {
  assert.throws(() => parse('cs', 'class A { }', '// ^ CS246'), /page.md:4: cannot read/);
  assert.throws(() => parse('cs references=Lib', ''), /no earlier project is named Lib/);
  assert.throws(() => parse('cs Nowarn=CS0105', ''), /unknown setting Nowarn/);
  assert.throws(() => parse('csharp', ''), /marked cs/);
  assert.throws(() => parseTests('page.md', '## Rule'), /has no code/);
});

const CODES = [...EVERYWHERE, ...ON_NAMES, ...WITH_BODIES];

harness('every code is expected by some test', () => {
  const files = readLanguageTests().flatMap(({ projects }) =>
    projects.flatMap((project) => Object.values(project.expectations)),
  );
  const expected = new Set(
    files.flatMap(({ list }) => list.filter(({ kind }) => kind === 'diagnostic').map(({ code }) => code)),
  );
  // CS0438 needs a module added to the assembly, which sources alone cannot make.
  assert.equal(
    CODES.filter((code) => !expected.has(code)),
    ['CS0438'],
  );
});

harness('every code has its row in the manual', () => {
  const manual = readFileSync(new URL('../../docs/diagnostics.md', import.meta.url), 'utf8');
  assert.equal(
    CODES.filter((code) => !manual.includes(`\n| ${code} `)),
    [],
  );
});

harness.run();
