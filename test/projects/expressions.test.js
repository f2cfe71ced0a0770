// Property functions and conditions. The expected values are those of `dotnet msbuild -getProperty`.
import { join, resolve, sep } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Disk } from '../../src/projects/io/disk.js';
import { decide } from '../../src/projects/msbuild/conditions.js';
import { expandProperties } from '../../src/projects/msbuild/expansion.js';
import { expandItemLists } from '../../src/projects/msbuild/item-expressions.js';
import { Item } from '../../src/projects/msbuild/item.js';
import { ExpressionError, unescape } from '../../src/projects/msbuild/syntax.js';
import { ReadTracker } from '../../src/projects/msbuild/uncertainty.js';
import { Fixture, randomNumbers } from './fixture.js';

const { root } = new Fixture({ 'version.txt': '1.2\n' });
const PROPERTIES = { a: 'Shop.Orders', l: 'a;b;c', n: '2', msbuildtoolsversion: 'Current', msbuildversion: '18.0.0' };
const item = (identity, kind) => new Item(identity, new Map([['kind', kind]]), root, root);
const scope = {
  disk: new Disk(root, { Stage: 'test' }),
  tracker: new ReadTracker(),
  projectFolder: root,
  file: join(root, 'App.csproj'),
  property: (name) => new Map(Object.entries(PROPERTIES)).get(name.toLowerCase()) ?? '',
  items: (type) => (type === 'I' ? [item('x/One.cs', 'odd'), item('Two.cs', 'even'), item('two.cs', 'even')] : []),
  expand: (text) => expandItemLists(expandProperties(text, scope), scope),
  exists: () => false,
};
const isTrue = (text) => decide(text, scope).holds;
const valueOf = (text) => unescape(scope.expand(text));

const VALUES = [
  ['$(A.Substring(1))', 'hop.Orders'],
  ["$(A.Split('.')[1].ToUpper())", 'ORDERS'],
  ["$(A.Split('.'))", 'Shop;Orders'],
  ["$(L.Split(';').Length)", '3'],
  ["$(L.Replace('b','x'))", 'a;x;c'],
  ["$(A.IndexOf('.'))", '4'],
  ["$(A.Contains('hop'))", 'True'],
  ['$(A.Replace(`.`, "_"))', 'Shop_Orders'],
  ["$(A.PadLeft(14,'0'))", '000Shop.Orders'],
  ['$(A[0])', 'S'],
  ["$(A.Equals('shop.orders', StringComparison.OrdinalIgnoreCase))", 'True'],
  ["$(A.StartsWith('shop', System.StringComparison.OrdinalIgnoreCase))", 'True'],
  ['$(N.Equals(2))', 'True'],
  ['$([MSBuild]::Divide(7,2))', '3'],
  ['$([MSBuild]::Divide(7.0,2))', '3.5'],
  ['$([MSBuild]::Add(1.5,2))', '3.5'],
  ['$([MSBuild]::Modulo(7,4))', '3'],
  ["$([MSBuild]::Escape('a;b'))", 'a;b'],
  ["$([MSBuild]::Unescape('a%3Bb'))", 'a;b'],
  ["$([MSBuild]::GetTargetFrameworkVersion('net472'))", '4.7.2'],
  ["$([MSBuild]::GetTargetFrameworkVersion('net8.0', 1))", '8'],
  ["$([MSBuild]::GetTargetFrameworkVersion('net8.0', 3))", '8.0.0'],
  ["$([MSBuild]::GetTargetFrameworkIdentifier('netcoreapp3.1'))", '.NETCoreApp'],
  ["$([MSBuild]::GetTargetFrameworkIdentifier('net48'))", '.NETFramework'],
  ["$([MSBuild]::GetTargetFrameworkIdentifier(''))", 'Unsupported'],
  ["$([MSBuild]::GetTargetPlatformIdentifier('net8.0-Windows10.0.19041'))", 'Windows'],
  ["$([MSBuild]::GetTargetPlatformVersion('net8.0-windows10.0.19041'))", '10.0.19041'],
  ["$([MSBuild]::GetTargetPlatformVersion('net8.0'))", '0.0'],
  ["$([MSBuild]::IsTargetFrameworkCompatible('net472','netstandard2.1'))", 'False'],
  ["$([MSBuild]::IsTargetFrameworkCompatible('net8.0-windows','net6.0'))", 'True'],
  ["$([MSBuild]::IsTargetFrameworkCompatible('net8.0','net6.0-windows'))", 'False'],
  ["$([MSBuild]::IsTargetFrameworkCompatible('net8.0-windows','net6.0-windows7.0'))", 'False'],
  ["$([MSBuild]::IsTargetFrameworkCompatible('net8.0','net48'))", 'False'],
  ["$([MSBuild]::IsTargetFrameworkCompatible('','net6.0'))", 'False'],
  ["$([MSBuild]::IsTargetFrameworkCompatible('','netstandard2.0'))", 'False'],
  [
    "$([MSBuild]::FilterTargetFrameworks('net6.0;net7.0-windows;netstandard2.0','net7.0;netstandard2.0'))",
    'net7.0-windows;netstandard2.0',
  ],
  ["$([MSBuild]::VersionEquals('1.0','v1.0.0.0+x'))", 'True'],
  ["$([MSBuild]::SubstringByAsciiChars('abcdef',1,2))", 'bc'],
  ["$([MSBuild]::IsOsPlatform('linux'))", 'True'],
  ["$([System.IO.Path]::GetFileName('a\\b\\c.cs'))", 'c.cs'],
  ["$([System.IO.Path]::GetFileNameWithoutExtension('a/b.c.cs'))", 'b.c'],
  ["$([System.IO.Path]::ChangeExtension('a.b','c'))", 'a.c'],
  ["$([System.IO.Path]::GetExtension('.a'))", '.a'],
  ['$([System.String]::IsNullOrEmpty($(Nope)))', 'True'],
  ["$([System.String]::Copy('$(A)').Length)", '11'],
  ["$([System.String]::Concat('a','b','c'))", 'abc'],
  ["$([System.String]::Format('{0}-{1}','a','b'))", 'a-b'],
  ["$([System.String]::Join('-', $(A.Split('.'))))", 'Shop-Orders'],
  ["$([System.String]::Join('-', 'a', 'b'))", 'a-b'],
  ["$([System.String]::new('abc').ToUpper())", 'ABC'],
  ["$([System.String]::Compare('a','B'))", '-1'],
  ["$([System.Version]::Parse('1.2.3').Minor)", '2'],
  ["$([System.Version]::new('1.2.3.4').ToString(2))", '1.2'],
  ["$([System.Text.RegularExpressions.Regex]::Match('net8.0', '\\d+').Value)", '8'],
  ["$([System.Text.RegularExpressions.Regex]::Match('net8.0', '(?<m>\\d+)\\.(\\d)').Groups['m'].Value)", '8'],
  ["$([System.Text.RegularExpressions.Regex]::Replace('$(A)', '(\\w+)\\.(\\w+)', '$2_$1'))", 'Orders_Shop'],
  ["$([System.Text.RegularExpressions.Regex]::IsMatch('$(A)', '^shop', RegexOptions.IgnoreCase))", 'True'],
  ["$([System.Text.RegularExpressions.Regex]::IsMatch('$(A)', '^\\p{Lu}'))", 'True'],
  ["$([System.Text.RegularExpressions.Regex]::Split('a1b', '\\d')[1])", 'b'],
  ['$([System.Math]::Max(1,2))', '2'],
  ['$([System.Math]::Pow(2,3))', '8'],
  ["$([System.Convert]::ToInt32('10', 16))", '16'],
  ["$([System.Int32]::Parse('07'))", '7'],
  ["$([System.Int32]::Parse('7').ToString('D3'))", '007'],
  ["$([System.Char]::ToUpper('a'))", 'A'],
  ["$([System.Char]::IsDigit('1'))", 'True'],
  ['$([System.Guid]::Empty)', '00000000-0000-0000-0000-000000000000'],
  ['$( A )', ''],
  ['$(A', '$(A'],
  ['100%25 $ @ %zz', '100% $ @ %zz'],
  ["$([MSBuild]::ValueOrDefault(`$(Nope)`, `$(A.Replace('.', ','))`))", 'Shop,Orders'],
  ["$([System.String]::Copy('$(A.Replace('.', '_'))').ToLower())", 'shop_orders'],
  ["$(A.Replace('Shop', $(Nope)))", '.Orders'],
  ["$(A.Replace('Shop', null))", '.Orders'],
];

const CONDITIONS = [
  ["'1.0' == '1'", true],
  ["'0x10' == 16", true],
  ["'yes' == 'true'", true],
  ["'on' != 'On'", false],
  ["'1.2.3' > '1.2'", true],
  ["'1.10' > '1.9'", false],
  ["'1.10.0' > '1.9'", true],
  ["'1.2.0' >= 1.2", true],
  ["'2' > '1.9.9'", true],
  ["'1' < '1.0.0'", true],
  ["!false and (true or false) and !('a'=='b')", true],
  ['$(N) < 10', true],
  ['$(N) == two', false],
  ["'$(A)' == 'SHOP.ORDERS'", true],
  ["'$(L)' == 'a%3Bb%3Bc'", true],
  ["HasTrailingSlash('a\\')", true],
  ["Exists('')", false],
  ["!$(A.Contains('x')) AND '$(Nope)'==''", true],
  ["'$(Nope)' != '' and $(Nope) > 1", false],
  ["' a' == 'a'", false],
  ["'' == ' '", false],
  ["'$(MSBuildToolsVersion)' >= '15.0'", true],
  ["'$(MSBuildVersion)' >= '16.10.0'", true],
  ["'!true' == 'false'", true],
  ["'$(A.Length)' == '11.0'", true],
  ["'1e1' == '10'", false],
];

const ITEM_VALUES = [
  ['@(I)', 'x/One.cs;Two.cs;two.cs'],
  ["@(I->'%(Filename)-%(Kind)', ' ')", 'One-odd Two-even two-even'],
  ["@(I->WithMetadataValue('Kind', 'EVEN')->Distinct())", 'Two.cs'],
  ["@(I->Reverse()->Replace('.cs', ''))", 'two;Two;x/One'],
  ['@(I->Count())@(None->Count())', '30'],
  ["@(I->AnyHaveMetadataValue('Kind', 'odd'))", 'true'],
];

test('property functions give what MSBuild gives', () => {
  for (const [text, value] of VALUES) assert.is(valueOf(text), value, text);
});

test('conditions are decided as MSBuild decides them', () => {
  for (const [text, value] of CONDITIONS) assert.is(isTrue(text), value, text);
});

test('item lists take transforms, functions and separators', () => {
  for (const [text, value] of ITEM_VALUES) assert.is(valueOf(text), value, text);
});

test('functions reach paths, files and the environment', () => {
  assert.is(valueOf("$([MSBuild]::NormalizeDirectory('a', '..', 'b'))"), resolve(root, 'b') + sep);
  assert.is(valueOf("$([MSBuild]::GetDirectoryNameOfFileAbove('a/b', 'version.txt'))"), root);
  assert.is(valueOf("$([System.IO.Path]::GetDirectoryName('a/b/'))"), join('a', 'b'));
  assert.is(valueOf("$([System.IO.File]::ReadAllText('version.txt').Trim())"), '1.2');
  assert.is(valueOf("$([System.Environment]::GetEnvironmentVariable('Stage'))"), 'test');
});

test('what is not on the allow-list, or passes a limit, is refused with the reason', () => {
  const refusals = [
    ["$([System.IO.File]::Delete('version.txt'))", /delete is not supported/],
    ["$([System.Diagnostics.Process]::Start('x'))", /are not supported/],
    ['$(A.constructor())', /constructor is not supported/],
    ['$(A.Substring(99))', /outside/],
    ['$([MSBuild]::Divide(1, 0))', /zero/],
    ["$(A.PadLeft(2000000000, 'x'))", /longer than/],
    ['$(A.Trim('.repeat(200) + '))'.repeat(200), /nested more than/],
    [`$([System.Text.RegularExpressions.Regex]::IsMatch('${'a'.repeat(50)}!', '^(a+)+$'))`, /takes too long/],
  ];
  for (const [text, reason] of refusals) assert.throws(() => valueOf(text), reason, text);
  assert.throws(() => isTrue('('.repeat(5000), scope), /nested more than/);
  assert.throws(() => isTrue("'a' < 1"), /neither a number/);
});

test('a damaged expression gives a value or an ExpressionError, nothing else', () => {
  const random = randomNumbers(5);
  const seeds = [...VALUES, ...CONDITIONS, ...ITEM_VALUES].map(([text]) => text);
  const pieces = [
    '$(',
    '@(',
    '%(',
    ')',
    '(',
    "'",
    '`',
    '"',
    ',',
    '.',
    '[',
    ']',
    '::',
    '->',
    ';',
    '%',
    '!',
    ' or ',
    '-1',
    '\\',
    '\0',
  ];
  const outcomes = { value: 0, refusal: 0 };
  for (let round = 0; round < 10_000; round++) {
    let text = seeds[random(seeds.length)];
    for (let edits = 1 + random(3); edits > 0; edits--) {
      const at = random(text.length + 1);
      const insertion = [pieces[random(pieces.length)], seeds[random(seeds.length)], ''][random(3)];
      text = text.slice(0, at) + insertion + text.slice(at + random(4));
    }
    try {
      assert.type(round % 2 === 0 ? valueOf(text) : String(isTrue(text)), 'string');
      outcomes.value++;
    } catch (error) {
      assert.instance(error, ExpressionError, `${text} threw ${error.stack}`);
      outcomes.refusal++;
    }
  }
  assert.ok(outcomes.value > 1000 && outcomes.refusal > 1000, 'both outcomes are exercised');
});

test.run();
