// Finding a solution, reading its file, and files as people save them.
import { symlinkSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { locateSolution, SolutionError } from '../../src/projects/index.js';
import { empty, Fixture, imported, items, load, project, properties, reference } from './fixture.js';

const SLN = `Microsoft Visual Studio Solution File, Format Version 12.00
Project("{2150E333-8FDC-42A3-9474-1A3956D46DE8}") = "old.csproj", "old.csproj", "{1}"
EndProject
Project("{9A19103F-16F7-4668-BE54-9A1E7A4F7556}") = "App, Main", "app\\APP.csproj", "{2}"
EndProject
Project("{D954291E-2A0B-460D-934E-DC6B0785DB48}") = "Shared", "Shared\\Shared.shproj", "{3}"
EndProject`;
const isSolutionError = (pattern) => (error) => error instanceof SolutionError && pattern.test(error.message);
const names = (solution) => solution.units.map((unit) => unit.assemblyName);

test('a folder means its one solution, the one named like it, or the newer format', () => {
  const chosen = (...files) => {
    const fixture = new Fixture(empty(...files));
    return fixture.relative(locateSolution('.', fixture.root).path);
  };
  assert.is(chosen('A.sln', 'B.slnf'), 'A.sln');
  assert.is(chosen('A.sln', 'A.slnx'), 'A.slnx');
  assert.is(chosen('A.sln', 'Solution.sln'), 'Solution.sln');
  assert.is(chosen('A.csproj'), '');
  assert.throws(() => chosen('A.sln', 'B.sln'), isSolutionError(/several solutions \(A\.sln, B\.sln\)/));
});

test('without a path the search goes upward, but not out of a repository', () => {
  const fixture = new Fixture(
    empty('A.sln', 'src/App/App.csproj', 'other/.git/HEAD', 'other/P/P.csproj', 'other/P/sub/A.cs'),
  );
  assert.is(locateSolution(undefined, fixture.path('src/App')).path, fixture.path('A.sln'));
  assert.is(locateSolution(undefined, fixture.path('other/P/sub')).root, fixture.path('other/P'));
});

test('a wrong path or solution file gets one clear message', () => {
  const fixture = new Fixture({
    'a.txt': '',
    'A.sln': 'hello',
    'B.slnx': '<Solution>\n<',
    'C.slnf': '{}',
    'none/a.txt': '',
  });
  assert.throws(() => locateSolution('nope', fixture.root), isSolutionError(/^nope does not exist$/));
  assert.throws(() => locateSolution('a.txt', fixture.root), isSolutionError(/is not a \.sln/));
  assert.throws(() => fixture.load({ path: 'A.sln' }), isSolutionError(/is not a solution/));
  assert.throws(() => fixture.load({ path: 'B.slnx' }), isSolutionError(/B\.slnx\(2\) is not valid XML/));
  assert.throws(() => fixture.load({ path: 'C.slnf' }), isSolutionError(/is not a solution filter/));
  assert.throws(() => fixture.load({ path: 'none' }), isSolutionError(/holds no solution, project or \.cs file/));
});

test('a .sln lists projects, not folders or shared projects, in any letter case', () => {
  const solution = load({ 'A.sln': SLN, 'App/App.csproj': project(), 'Spare/Spare.csproj': project() });
  assert.equal([names(solution), solution.messages], [['App'], []]);
});

test('a project is found in a folder that differs from another only in letter case', () => {
  const solution = load({ 'A.sln': SLN, 'APP/App.csproj': project(), ...empty('App/key.snk', 'app/notes.txt') });
  assert.equal([names(solution), solution.messages], [['App'], []]);
});

test('a filter loads its projects and those that they reference', () => {
  const filter = '{ /* a comment */ "solution": { "path": "..\\\\All.sln", "projects": ["App\\\\App.csproj",] } }';
  const files = {
    'App/App.csproj': project(reference('Lib')),
    'Lib/Lib.csproj': project(),
    'Spare/Spare.csproj': project(),
  };
  assert.equal(names(load({ ...files, 'filters/A.slnf': filter }, { path: 'filters/A.slnf' })), ['Lib', 'App']);
});

test('loose files are one net10.0 project', () => {
  const solution = load(empty('A.cs', 'sub/B.cs', 'obj/C.cs', 'node_modules/D.cs', '.git/E.cs'));
  assert.equal(solution.files('solution'), ['A.cs', 'sub/B.cs']);
  assert.equal([solution.units[0].framework, solution.units[0].gaps, solution.notices], ['net10.0', [], []]);
});

test('a Unity game without project files has a gap for the engine', () => {
  const solution = load(empty('Assets/Player.cs', 'ProjectSettings/ProjectVersion.txt'));
  assert.equal(solution.causes('Assembly-CSharp'), ['types: the referenced assembly UnityEngine was not found']);
});

test("a tool's project does not hide a Unity game; the projects that its editor wrote replace ours", () => {
  const game = { ...empty('Assets/Player.cs', 'ProjectSettings/ProjectVersion.txt'), 'Tool/Tool.csproj': project() };
  assert.equal(load(game).files('Assembly-CSharp'), ['Assets/Player.cs']);
  assert.is(load({ ...game, 'Game.csproj': project() }).unit('Assembly-CSharp'), undefined);
});

test('a malformed project is an error, its dependents get a gap, and the rest goes on', () => {
  const solution = load({
    'App/App.csproj': project(reference('Lib')),
    'Lib/Lib.csproj': '<Project>\n<<<<<<< HEAD',
    'Fine/Fine.csproj': project(),
  });
  assert.equal(
    solution.notices.map(({ severity, line }) => [severity, line]),
    [['error', 2]],
  );
  assert.equal(solution.causes(), ['types: the referenced project Lib.csproj cannot be read']);
  assert.equal(solution.causes('Fine'), []);
});

test('project files may be in UTF-16, with or without a mark, or in a legacy code page', () => {
  const text = project(properties('<AssemblyName>Größe</AssemblyName>'));
  const wide = Buffer.from(`\ufeff${text}`, 'utf16le');
  const declared = Buffer.from(`<?xml version="1.0" encoding="iso-8859-1"?>${text}`, 'latin1');
  for (const bytes of [
    wide,
    wide.subarray(2),
    Buffer.from(wide).swap16(),
    declared,
    Buffer.from(text, 'latin1'),
    `\ufeff${text}`,
  ])
    assert.equal(names(load({ 'App.csproj': bytes })), ['Größe']);
});

test('a project file in Windows-1252 keeps the letters that Latin-1 lacks', () => {
  const bytes = Buffer.from(project(properties('<AssemblyName>\x8akoda</AssemblyName>')), 'latin1');
  assert.equal(names(load({ 'App.csproj': bytes })), ['Škoda']);
});

test('paths in the wrong letter case find the files as the disk spells them', () => {
  const solution = load({
    'App/App.csproj': project(
      `<Import Project="..\\ENG\\flags.PROPS" />${reference('LIB')}${items('<Compile Include="..\\SHARED\\one.cs;..\\shared\\MORE\\*.cs" />')}`,
    ),
    'eng/Flags.props': imported(properties('<DefineConstants>FOUND</DefineConstants>')),
    'Lib/Lib.csproj': project(),
    ...empty('Shared/One.cs', 'Shared/More/Ünï code.cs'),
  });
  assert.equal(
    solution.files().map((path) => path.toLowerCase()),
    ['shared/one.cs', 'shared/more/ünï code.cs'],
  );
  assert.equal([names(solution), solution.messages], [['Lib', 'App'], []]);
  assert.ok(solution.unit().defines.includes('FOUND'));
});

test('symbolic links are followed, and their loops are not', () => {
  const fixture = new Fixture({ 'App/App.csproj': project(), ...empty('App/sub/A.cs', 'far/B.cs') });
  for (const [target, link] of [
    ['App', 'App/sub/up'],
    ['far', 'App/near'],
    ['far', 'far/self'],
  ])
    symlinkSync(fixture.path(target), fixture.path(link), 'junction');
  assert.equal(fixture.load().files(), ['App/near/B.cs', 'App/sub/A.cs']);
});

test('imports that are too deep are refused, and those that loop are read once', () => {
  const step = (index) => [
    `${index}.props`,
    imported(`<Import Project="${index + 1}.props" /><Import Project="0.props" />`),
  ];
  const solution = load({
    ...Object.fromEntries(Array.from({ length: 120 }, (_, index) => step(index))),
    'App.csproj': project('<Import Project="0.props" />'),
  });
  assert.equal(solution.messages, ['the import 100.props lies more than 100 imports deep']);
});

test('a property that doubles without end is refused', () => {
  const solution = load({ 'App.csproj': project(properties(`<A>x</A>${'<A>$(A)$(A)</A>'.repeat(60)}`)) });
  assert.equal(solution.messages, ['<A> cannot be evaluated: its value is longer than 4194304 characters']);
});

test.run();
