// .editorconfig, .globalconfig and rule sets. Each expectation is what the compiler of the .NET 10 SDK does.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { severityOfWarning } from '../../src/binding/index.js';
import { sectionPattern } from '../../src/projects/warnings/section-names.js';
import { inWorkspace, project } from '../engine/workspace.js';
import { Fixture } from '../projects/fixture.js';

const CODE = 'SHOP01';
const sets = (severity, code = CODE) => `dotnet_diagnostic.${code}.severity = ${severity}\n`;
const forAll = (severity, code) => `[*.cs]\n${sets(severity, code)}`;
const STRICT = '<TreatWarningsAsErrors>true</TreatWarningsAsErrors>';
const listed = (property) => `<${property}>${CODE}</${property}>`;

/** The severity of a warning in each source of the project, in order. */
function severities(files, options = {}, code = CODE) {
  const fixture = new Fixture({ 'App.csproj': project(options), 'A.cs': '', ...files });
  const { warnings, files: sources } = fixture.load().unit();
  const fileAt = (path) => ({ path: fixture.relative(path), assembly: { warnings }, summary: { pragmas: [] } });
  return sources.map((path) => severityOfWarning(fileAt(path), code, 1) ?? 'none').join(' ');
}

test('section names match as in the compiler', () => {
  const paths = ['x.cs', 'y.cs', 'x2.cs', 'a/x.cs', 'a/b/x.cs'];
  const expected = {
    '*': paths.join(' '),
    '**.cs': paths.join(' '),
    '*.{cs, vb}': paths.join(' '),
    '*.{vb, cs}': '',
    '**/*.cs': 'a/x.cs a/b/x.cs',
    'a/**/x.cs': 'a/b/x.cs',
    'a/**.cs': 'a/x.cs a/b/x.cs',
    '/x.cs': 'x.cs',
    'b/x.cs': '',
    'a/': '',
    '{x}.cs': 'x.cs a/x.cs a/b/x.cs',
    '{y,{z,x2}}.cs': 'y.cs x2.cs',
    '{*.vb,a/*.cs}': 'a/x.cs',
    'x{3..1}.cs': 'x2.cs',
    '[!x].cs': 'y.cs',
    '[a-y]2.cs': 'x2.cs',
    'a?x.cs': 'a/x.cs',
    'x\\2.cs': 'x2.cs',
    '*.CS': '',
    '{x.cs': '',
    '[z-a].cs': '',
  };
  for (const [name, matches] of Object.entries(expected)) {
    const pattern = sectionPattern(name);
    assert.is(paths.filter((path) => pattern && new RegExp(`^${pattern}$`).test(`/${path}`)).join(' '), matches, name);
  }
});

test('each value, with and without warnings as errors', () => {
  for (const [value, plain, strict] of [
    ['default', 'warning', 'warning'],
    ['warning', 'warning', 'error'],
    ['Error # why', 'error', 'error'],
    ['none', 'none', 'none'],
    ['silent', 'none', 'none'],
    ['suggestion', 'none', 'none'],
    ['hidden', 'warning', 'error'],
  ]) {
    const files = { '.editorconfig': forAll(value) };
    assert.equal([severities(files), severities(files, { properties: STRICT })], [plain, strict], value);
  }
});

test('keys ignore case, and neither settings for all analyzers nor generated code touch the compiler', () => {
  assert.is(severities({ '.editorconfig': '[*]\r\nDOTNET_diagnostic.shop01.Severity: none' }), 'none');
  const others = `${sets('none')}[*]\ndotnet_analyzer_diagnostic.severity = none\ngenerated_code = true`;
  assert.is(severities({ '.editorconfig': others }), 'warning');
});

test("the project's lists come before a configuration file", () => {
  for (const [property, value, expected] of [
    ['NoWarn', 'error', 'none'],
    ['WarningsAsErrors', 'none', 'error'],
    ['WarningsNotAsErrors', 'error', 'warning'],
    ['WarningsNotAsErrors', 'none', 'none'],
  ])
    assert.is(severities({ '.editorconfig': forAll(value) }, { properties: STRICT + listed(property) }), expected);
  const noWarn = (codes) => severities({}, { properties: `<NoWarn>${codes}</NoWarn>` }, 'CS0618');
  assert.equal(['618', 'A, CS0618', 'cs0618;CS618'].map(noWarn), ['none', 'none', 'warning']);
});

test('the nearer file and the later section win, up to a root', () => {
  const files = {
    '../.editorconfig': forAll('error'),
    'B/.editorconfig': `${forAll('error')}[B.cs]\n${sets('none')}${forAll('no such value')}`,
    'B/B.cs': '',
    'C (old)/.editorconfig': 'root = true',
    'C (old)/C.cs': '',
  };
  assert.is(severities(files), 'error none warning');
  assert.is(
    severities(files, { properties: '<DiscoverEditorConfigFiles>false</DiscoverEditorConfigFiles>' }),
    'warning warning warning',
  );
});

test('a linked source takes the files above itself', () => {
  const files = { '.editorconfig': forAll('error'), '../shared/.editorconfig': forAll('none'), '../shared/S.cs': '' };
  assert.is(severities(files, { items: '<Compile Include="../shared/S.cs" />' }), 'error none');
});

test('global files reach the whole project, yield to .editorconfig, and rank by level', () => {
  assert.is(severities({ 'B/B.cs': '', 'B/.globalconfig': sets('none') }), 'none none');
  assert.is(severities({ '.globalconfig': sets('none'), '.editorconfig': forAll('default') }), 'warning');
  assert.is(severities({ '.globalconfig': forAll('none') }), 'warning');
  const items = '<GlobalAnalyzerConfigFiles Include="one.cfg" /><EditorConfigFiles Include="two.cfg" />';
  const global = (text) => `is_global = true\n${text}`;
  const one = { 'one.cfg': global(sets('error')) };
  assert.is(severities(one, { items }), 'error');
  assert.is(severities({ ...one, '.globalconfig': sets('none') }, { items }), 'none');
  assert.is(severities({ ...one, 'two.cfg': global(sets('error')) }, { items }), 'warning');
  assert.is(severities({ ...one, 'two.cfg': global(`global_level = 1\n${sets('none')}`) }, { items }), 'none');
});

test('a rule set comes after the lists and before a configuration file', () => {
  const rules = (action, rest = '') =>
    `<RuleSet>${rest}<Rules><Rule Id="${CODE}" Action="${action}" /></Rules></RuleSet>`;
  const named = '<CodeAnalysisRuleSet>a.ruleset</CodeAnalysisRuleSet>';
  for (const [action, properties, expected] of [
    ['None', '', 'none'],
    ['Warning', '', 'warning'],
    ['Warning', STRICT, 'error'],
    ['None', listed('WarningsAsErrors'), 'error'],
    ['Error', listed('WarningsNotAsErrors'), 'error'],
  ])
    assert.is(
      severities({ 'a.ruleset': rules(action), '.editorconfig': forAll('error') }, { properties: named + properties }),
      expected,
    );
  const cycle = {
    'a.ruleset': '<RuleSet><Include Path="eng\\b.ruleset" Action="Default" /></RuleSet>',
    'eng/b.ruleset': rules('None', '<Include Path="../a.ruleset" Action="Default" />'),
  };
  assert.is(severities(cycle, { properties: named }), 'none');
});

test(
  'configuration files are watched as they come, change and go, and a pragma overrules them',
  inWorkspace(
    {
      'App.csproj': project(),
      'Src/A.cs': 'using System; using System;',
      'Src/B.cs': '#pragma warning disable CS0105\nusing System; using System;',
    },
    async (workspace) => {
      await workspace.watch();
      const after = (files, errors, warnings) => {
        workspace.write(files);
        return workspace.log.next(
          (event) => event.event === 'update' && event.errors === errors && event.warnings === warnings,
        );
      };
      await after({ 'Src/.editorconfig': forAll('error', 'CS0105') }, 1, 0);
      await after({ 'Src/.editorconfig': forAll('none', 'CS0105') }, 0, 0);
      await after({ 'Src/.editorconfig': null }, 0, 1);
      const { fixed } = await after({ '../.globalconfig': sets('none', 'CS0105') }, 0, 0);
      assert.is(fixed[0].code, 'CS0105');
    },
  ),
);

test.run();
