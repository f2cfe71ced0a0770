// The scorer must find each kind of disagreement, and forgive only what it documents.
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { scoreErrors } from '../../conformance/errors.js';
import { ALL_GENERATORS, randomCases } from '../../conformance/random/index.js';
import { unitsOf } from '../../conformance/records.js';
import { share } from '../../conformance/report.js';
import { Score } from '../../conformance/score.js';

const scorer = suite('conformance scorer');

const PROJECT = { record: 'project', assembly: 'A', defines: [], files: ['A.cs'], projectReferences: [] };
const place = { project: 'A.csproj', framework: 'net10.0', file: 'A.cs', line: 1, column: 1 };
const units = (records) => unitsOf([PROJECT, ...records].map((record) => ({ ...place, ...record })));
const reference = (symbol, origin = 'source') => ({ record: 'reference', symbol, assembly: 'A', origin });
const member = (symbol, more) => ({ record: 'member', symbol, origin: 'source', ...more });
const MEMBERS = { members: true };
const BARE_MEMBERS = { members: true, bare: true };
const declaration = (symbol) => ({ record: 'declaration', symbol });
const diagnostic = (code, more) => ({ record: 'diagnostic', code, severity: 'error', at: 'type', ...more });

for (const [title, expected, actual, kinds, options] of [
  ['equal exports', [reference('T:B'), diagnostic('CS0246')], [reference('T:B'), diagnostic('CS0246')], []],
  ['another symbol', [reference('T:B')], [reference('T:C')], ['wrong reference']],
  ['another assembly', [reference('T:B')], [{ ...reference('T:B'), assembly: 'Z' }], ['wrong reference']],
  ['a value taken for a type', [], [reference('T:B')], ['wrong reference']],
  ['an unbound name', [reference('T:B')], [reference(null)], ['missed reference']],
  ['a name with no agreed answer', [reference(null)], [reference('T:B')], []],
  ['a package type in a bare clone', [reference('T:B', 'metadata')], [reference(null)], [], { bare: true }],
  ['a source type in a bare clone', [reference('T:B')], [reference(null)], ['missed reference'], { bare: true }],
  ['another signature', [declaration('M:B.F(C)')], [declaration('M:B.F(D)')], ['declaration']],
  [
    'another line',
    [diagnostic('CS0101')],
    [diagnostic('CS0101', { line: 2 })],
    ['missed diagnostic', 'false diagnostic'],
  ],
  ['another severity', [diagnostic('CS0105')], [diagnostic('CS0105', { severity: 'warning' })], ['wrong severity']],
  ['an ordinary call', [diagnostic('CS1503', { at: 'other' })], [], []],
  ['a name beside a call', [diagnostic('CS0122'), diagnostic('CS0122', { at: 'other' })], [], ['missed diagnostic']],
  ['another syntax code', [diagnostic('CS1002')], [diagnostic('CS1003')], []],
  ['a syntax error on a good line', [], [diagnostic('CS1003')], ['false diagnostic']],
  ['a missing package', [diagnostic('CS0246')], [], [], { incomplete: true }],
  ['another overload', [member('M:B.F')], [member('M:B.F(C)')], ['wrong member'], MEMBERS],
  ['another overload, with members unscored', [member('M:B.F')], [member('M:B.F(C)')], []],
  ['an unbound member', [member('M:B.F')], [member(null)], ['missed member'], MEMBERS],
  ['a local taken for a field', [], [member('F:B.f')], ['wrong member'], MEMBERS],
  ['an implicit call', [], [member('M:B.Dispose', { implicit: true })], [], MEMBERS],
  ['an unknown member in a bare clone', [member('M:B.F')], [member(null)], [], BARE_MEMBERS],
  ['an unknown parameter type in a bare clone', [member('M:B.F(Lib.C)')], [member('M:B.F(C)')], [], BARE_MEMBERS],
  ['another overload in a bare clone', [member('M:B.F(Lib.C)')], [member('M:B.F(D)')], ['wrong member'], BARE_MEMBERS],
  ['an ordinary call, with members', [diagnostic('CS1503', { at: 'other' })], [], ['missed diagnostic'], MEMBERS],
  ['a missing member', [diagnostic('CS1061')], [], ['missed diagnostic'], MEMBERS],
  ['another column', [diagnostic('CS0246')], [diagnostic('CS0246', { column: 2 })], ['wrong span'], { spans: true }],
  [
    'another length',
    [diagnostic('CS0246', { length: 3 })],
    [diagnostic('CS0246', { length: 2 })],
    ['wrong span'],
    { spans: true },
  ],
  [
    'the second span of a line',
    [diagnostic('CS0246'), diagnostic('CS0246', { column: 5 })],
    [diagnostic('CS0246', { column: 5 })],
    [],
    { spans: true },
  ],
  ['a surplus file', [], [{ ...PROJECT, files: ['A.cs', 'B.cs'] }], ['project']],
])
  scorer(`${title}: ${kinds.join(', ') || 'no fault'}`, async () => {
    const { faults } = new Score(options).add(await units(expected), await units(actual));
    assert.equal(
      faults.map((fault) => fault.kind),
      kinds,
    );
  });

scorer('a broken build is scored by file and line, apart from what was broken before', () => {
  const error = (file, line, code = 'CS1061') => ({ ...place, ...diagnostic(code), file, line });
  const expected = [{ ...place, ...PROJECT }, error('A.cs', 1), error('A.cs', 2), error('B.cs', 1), error('Old.cs', 1)];
  const actual = [
    error('A.cs', 1, 'CS0117'),
    error('A.cs', 3),
    error('Old.cs', 2),
    { ...error('A.cs', 4), framework: 'net48' },
  ];
  const { files, lines, missed, surplus } = scoreErrors([error('Old.cs', 1)], expected, actual);
  assert.equal(
    [files, lines],
    [
      { found: 1, all: 2 },
      { found: 1, all: 3 },
    ],
  );
  assert.equal([missed, surplus], [['A.cs:2 CS1061', 'B.cs:1 CS1061'], ['A.cs:3 CS1061']]);
});

scorer('a share never rounds up to 100%', () => assert.is(share(999_999, 1_000_000), '999999/1000000 (99.999%)'));

for (const generator of Object.keys(ALL_GENERATORS))
  scorer(`a seed of ${generator} names one program`, () => {
    const [first, second] = randomCases(generator, 1, 2);
    assert.equal(randomCases(generator, 2, 1), [second]);
    assert.not.equal(first.projects[0].files, second.projects[0].files);
  });

scorer.run();
