// Exactly which files each kind of edit binds again.
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inWorkspace, problemsOf, project, SHOP, solutionOf } from './workspace.js';

const CORE = ['Core/Item.cs', 'Core/Money.cs'];
const SHOP_FILES = ['Shop/Cart.cs', 'Shop/Till.cs'];

/** The edit costs the same, and gives the same, whether the solution was in memory or not. */
function edit(title, { given = {}, change, rebound, problems = [], parsed }) {
  for (const isRestart of [false, true]) {
    test(
      isRestart ? `${title}, while it was off` : title,
      inWorkspace({ ...SHOP, ...given }, async (workspace) => {
        let solution = await workspace.index();
        if (isRestart) {
          await solution.close();
          solution = await workspace.open();
        }
        if (typeof change === 'function') change(workspace);
        else workspace.write(change);
        const update = await solution.refresh();
        assert.equal(update.rebound, rebound);
        assert.equal(Object.keys(update.reasons).sort(), rebound);
        if (parsed !== undefined) assert.is(update.parsed, parsed);
        assert.equal(problemsOf(solution), problems);
        assert.equal(await solution.verify(), []);
      }),
    );
  }
}

edit('a body edit binds one file', {
  change: { 'Core/Item.cs': 'namespace Core;\n\npublic class Item { public void Weigh() { Money price; } }' },
  rebound: ['Core/Item.cs'],
  parsed: 1,
});

edit('a new member that nobody looks up binds one file', {
  change: { 'Core/Item.cs': 'namespace Core;\npublic class Item { public void Weigh() { } public int Count; }' },
  rebound: ['Core/Item.cs'],
});

edit('a new type with an unused name binds only its own file', {
  change: { 'Core/New/Voucher.cs': 'namespace Core;\npublic class Voucher { }' },
  rebound: ['Core/New/Voucher.cs'],
  parsed: 1,
});

edit('a renamed type binds its users, and not the users of a namesake that cannot see it', {
  change: { 'Core/Item.cs': 'namespace Core;\npublic class Article { }' },
  rebound: ['Core/Item.cs', 'Shop/Cart.cs'],
  problems: ['Shop/Cart.cs:3 CS0246'],
});

edit('a deleted file binds its users', {
  change: { 'Core/Money.cs': null },
  rebound: ['Shop/Till.cs'],
  problems: ['Shop/Till.cs:3 CS0246'],
  parsed: 0,
});

edit('a moved file is not parsed again', {
  change: (workspace) => workspace.move('Core/Money.cs', 'Core/Values/Money.cs'),
  rebound: ['Core/Values/Money.cs', 'Shop/Till.cs'],
  parsed: 0,
});

edit('a folder that moves to another project takes its types along', {
  given: { 'Core/Money.cs': null, 'Core/Values/Money.cs': SHOP['Core/Money.cs'] },
  change: (workspace) => workspace.move('Core/Values', 'Tools/Values'),
  rebound: ['Shop/Till.cs', 'Tools/Values/Money.cs'],
  problems: ['Shop/Till.cs:3 CS0246'],
});

edit('a new type that hides a name binds the file that never referred to it', {
  change: { 'Shop/Item.cs': 'namespace Shop;\nclass Item { }' },
  rebound: ['Shop/Cart.cs', 'Shop/Item.cs'],
});

edit('a new type makes a name ambiguous elsewhere', {
  given: { 'Shop/Cart.cs': 'using Core;\nusing System;\nclass Cart { Random dice; }' },
  change: { 'Core/Random.cs': 'namespace Core;\npublic class Random { }' },
  rebound: ['Core/Random.cs', 'Shop/Cart.cs'],
  problems: ['Shop/Cart.cs:3 CS0104'],
});

edit('a new type mends the file that missed it', {
  given: { 'Shop/Cart.cs': 'using Core;\nclass Cart { Voucher voucher; }' },
  change: { 'Core/Voucher.cs': 'namespace Core;\npublic class Voucher { }' },
  rebound: ['Core/Voucher.cs', 'Shop/Cart.cs'],
});

edit('a changed base list binds the files that searched the type', {
  given: {
    'Core/Goods.cs': 'namespace Core;\npublic class Goods { public class Label { } }',
    'Core/Item.cs': 'namespace Core;\npublic class Item : Goods { }',
    'Shop/Cart.cs': 'class Cart : Core.Item { Label label; }',
  },
  change: { 'Core/Item.cs': 'namespace Core;\npublic class Item { }' },
  rebound: ['Core/Item.cs', 'Shop/Cart.cs'],
  problems: ['Shop/Cart.cs:1 CS0246'],
});

edit('changed accessibility binds the users', {
  change: { 'Core/Money.cs': 'namespace Core;\ninternal struct Money { }' },
  rebound: ['Core/Money.cs', 'Shop/Till.cs'],
  problems: ['Shop/Till.cs:3 CS0122'],
});

edit('a global using binds its own project and no other', {
  change: { 'Shop/Usings.cs': 'global using System.Text;' },
  rebound: [...SHOP_FILES, 'Shop/Usings.cs'],
});

edit('an alias that changes a base binds the files that inherit through it', {
  given: {
    'Core/Goods.cs': 'public class Goods { public class Label { } }\npublic class Plain { }',
    'Core/Item.cs': 'using Parent = Goods;\nnamespace Core;\npublic class Item : Parent { }',
    'Shop/Cart.cs': 'class Cart : Core.Item { Label label; }',
  },
  change: { 'Core/Item.cs': 'using Parent = Plain;\nnamespace Core;\npublic class Item : Parent { }' },
  rebound: ['Core/Item.cs', 'Shop/Cart.cs'],
  problems: ['Shop/Cart.cs:1 CS0246'],
});

edit('a constant binds the files that compute with it, through other constants too', {
  given: {
    'Core/Limits.cs': 'public class Limits { public const int Most = 1; }',
    'Core/Sizes.cs': 'public class Sizes { public const int Large = Limits.Most + 1; }',
    'Shop/Box.cs': 'enum Box { Large = Sizes.Large }',
  },
  change: { 'Core/Limits.cs': 'public class Limits { public const int Most = 2; }' },
  rebound: ['Core/Limits.cs', 'Core/Sizes.cs', 'Shop/Box.cs'],
});

const mark = (target) =>
  `using System;\n[AttributeUsage(AttributeTargets.${target})] public class MarkAttribute : Attribute { }`;
edit('a changed AttributeUsage binds the files that apply the attribute', {
  given: { 'Core/Mark.cs': mark('Class'), 'Shop/Box.cs': '[Mark] class Box { }' },
  change: { 'Core/Mark.cs': mark('Method') },
  rebound: ['Core/Mark.cs', 'Shop/Box.cs'],
  problems: ['Shop/Box.cs:1 CS0592'],
});

edit('a new namespace, even an empty one, binds the files that looked its name up', {
  given: { 'Shop/Box.cs': 'using Wrapping;\nclass Box { }' },
  change: { 'Core/Wrapping.cs': 'namespace Wrapping { }' },
  rebound: ['Core/Wrapping.cs', 'Shop/Box.cs'],
});

edit('a line that moves binds the file whose message quotes it', {
  given: { 'Core/Spare.cs': SHOP['Core/Money.cs'], 'Shop/Till.cs': 'class Till { }' },
  change: { 'Core/Money.cs': `\n${SHOP['Core/Money.cs']}` },
  rebound: ['Core/Money.cs', 'Core/Spare.cs'],
  problems: ['Core/Spare.cs:2 CS0101'],
});

edit('a type in a project out of view binds the file that could be told of it', {
  given: { 'Shop/Box.cs': 'class Box { Chisel chisel; }' },
  change: { 'Tools/Chisel.cs': 'public class Chisel { }' },
  rebound: ['Shop/Box.cs', 'Tools/Chisel.cs'],
  problems: ['Shop/Box.cs:1 CS0246'],
});

edit('a new order of files binds their project, since the later duplicate is the one in error', {
  given: { 'Tools/Spare.cs': 'namespace Tools;\nclass Item { }' },
  change: { 'Tools/Tools.csproj': project({ items: '<Compile Remove="Hammer.cs" /><Compile Include="Hammer.cs" />' }) },
  rebound: ['Tools/Hammer.cs', 'Tools/Spare.cs'],
  problems: ['Tools/Hammer.cs:2 CS0101'],
  parsed: 0,
});

edit('a reference that gives a base class its members binds the projects that inherit them', {
  given: {
    'Tools/Hammer.cs': 'public class Goods { public class Label { } }',
    'Core/Item.cs': 'namespace Core;\npublic class Item : Goods { }',
    'Shop/Shop.csproj': project({
      references: ['Core'],
      properties: '<DisableTransitiveProjectReferences>true</DisableTransitiveProjectReferences>',
    }),
  },
  change: { 'Core/Core.csproj': project({ references: ['Tools'] }) },
  rebound: [...CORE, ...SHOP_FILES],
});

edit('a project edit that alters no unit binds nothing', {
  change: { 'Core/Core.csproj': project({ properties: '<Authors>Us</Authors>' }) },
  rebound: [],
  parsed: 0,
});

edit('a new define parses and binds only the files that test it', {
  given: { 'Core/Extra.cs': '#if EXTRA\nclass Extra : Absent { }\n#endif' },
  change: { 'Core/Core.csproj': project({ properties: '<DefineConstants>EXTRA</DefineConstants>' }) },
  rebound: ['Core/Extra.cs'],
  problems: ['Core/Extra.cs:2 CS0246'],
  parsed: 1,
});

edit('a new props file reaches the projects below it', {
  given: {
    'Core/Extra.cs': '#if EXTRA\nclass Extra { }\n#endif',
    'Tools/Extra.cs': '#if EXTRA\nclass Spare { }\n#endif',
  },
  change: {
    'Core/Directory.Build.props':
      '<Project><PropertyGroup><DefineConstants>EXTRA</DefineConstants></PropertyGroup></Project>',
  },
  rebound: ['Core/Extra.cs'],
});

edit('a removed project reference binds that project', {
  given: { 'Shop/Cart.cs': 'class Cart { Core.Item item; }', 'Shop/Till.cs': 'class Till { }' },
  change: { 'Shop/Shop.csproj': project() },
  rebound: SHOP_FILES,
  problems: ['Shop/Cart.cs:1 CS0246'],
  parsed: 0,
});

edit('a new project reference binds that project and those that see it', {
  given: { 'Tools/Hammer.cs': 'class Hammer { }' },
  change: { 'Core/Core.csproj': project({ references: ['Tools'] }) },
  rebound: [...CORE, ...SHOP_FILES],
});

edit('warning options bind their own project only', {
  given: { 'Core/Money.cs': 'using System;\nusing System;\nnamespace Core;\npublic struct Money { }' },
  change: { 'Core/Core.csproj': project({ properties: '<NoWarn>CS0105</NoWarn>' }) },
  rebound: CORE,
});

edit('a second framework binds its project, with nothing parsed', {
  change: { 'Tools/Tools.csproj': project({ frameworks: 'net10.0;net8.0' }) },
  rebound: ['Tools/Hammer.cs'],
  parsed: 0,
});

edit('a new assembly name binds the project and those that see it', {
  change: { 'Core/Core.csproj': project({ properties: '<AssemblyName>Shop.Core</AssemblyName>' }) },
  rebound: [...CORE, ...SHOP_FILES],
});

edit('a project that leaves the solution binds nothing that did not see it', {
  change: { 'Shop.slnx': solutionOf('Core', 'Shop') },
  rebound: [],
});

const ASSEMBLY = readFileSync(new URL('../metadata/fixtures/Fixture.dll', import.meta.url));

edit('a rebuilt assembly binds the projects that reference it', {
  given: {
    'lib/Fixture.dll': ASSEMBLY,
    'Tools/Tools.csproj': project({ items: '<Reference Include="../lib/Fixture.dll" />' }),
    'Tools/Hammer.cs': 'class Hammer : Rootless { }',
  },
  change: { 'lib/Fixture.dll': Buffer.from(ASSEMBLY.toString('latin1').replace('Rootless', 'Ruthless'), 'latin1') },
  rebound: ['Tools/Hammer.cs'],
  problems: ['Tools/Hammer.cs:1 CS0246'],
  parsed: 0,
});

edit('a restore binds the projects that use the package, and makes a typo an error', {
  given: {
    'Tools/Tools.csproj': project({ items: '<PackageReference Include="Fixture" Version="1.0.0" />' }),
    'Tools/Hammer.cs': 'class Hammer : Rootless {\nHandel handle; }',
  },
  change: {
    '../none/fixture/1.0.0/lib/net10.0/Fixture.dll': ASSEMBLY,
    '../none/fixture/1.0.0/fixture.nuspec': '<package><metadata><id>Fixture</id></metadata></package>',
  },
  rebound: ['Tools/Hammer.cs'],
  problems: ['Tools/Hammer.cs:2 CS0246'],
  parsed: 0,
});

edit('a linked file outside the root is followed', {
  given: {
    '../common/Tax.cs': 'public class Tax { }',
    'Core/Core.csproj': project({ items: '<Compile Include="../../common/Tax.cs" />' }),
    'Shop/Box.cs': 'class Box { Tax tax; }',
  },
  change: { '../common/Tax.cs': 'public class Duty { }' },
  rebound: ['../common/Tax.cs', 'Shop/Box.cs'],
  problems: ['Shop/Box.cs:1 CS0246'],
});

edit('a project that gains a source generator turns the errors of its users into unknown names', {
  given: {
    'Shop/Shop.csproj': project({
      references: ['Core'],
      items:
        '<ProjectReference Include="../Tools/Tools.csproj" OutputItemType="Analyzer" ReferenceOutputAssembly="false" />',
    }),
    'Shop/Cart.cs': 'class Cart { Written written; }',
  },
  change: { 'Tools/Hammer.cs': 'class GeneratorAttribute : System.Attribute { }\n[Generator] class Hammer { }' },
  rebound: [...SHOP_FILES, 'Tools/Hammer.cs'],
  problems: ['Shop/Cart.cs:1 SW0001'],
});

test(
  'an update tells what changed, why files were bound, and what that did to the problems',
  inWorkspace(SHOP, async (workspace) => {
    const solution = await workspace.index();
    assert.equal(solution.totals(), { projects: 3, files: 5, symbols: 10, errors: 0, warnings: 0, unknown: 0 });

    workspace.write({ 'Core/Money.cs': 'namespace Core;\npublic struct Cash { }' });
    const broken = await solution.refresh();
    assert.equal(broken.changed, ['Core/Money.cs']);
    assert.equal(broken.reached, ['Core/Core.csproj', 'Shop/Shop.csproj']);
    assert.is(broken.reasons['Core/Money.cs'], 'its text changed');
    assert.match(broken.reasons['Shop/Till.cs'], /Money.*Core\/Money\.cs/);
    const inMoney = broken.declarations.filter(({ file }) => file === 'Core/Money.cs');
    assert.equal(
      inMoney.map(({ change, symbol }) => `${change} ${symbol}`),
      ['added T:Core.Cash', 'removed T:Core.Money'],
    );
    assert.equal([broken.introduced.map(({ code }) => code), broken.fixed, broken.errors], [['CS0246'], [], 1]);

    workspace.write({ 'Shop/Till.cs': `\n\n${SHOP['Shop/Till.cs']}` });
    const moved = await solution.refresh();
    assert.equal([moved.introduced, moved.fixed, moved.declarations, moved.errors], [[], [], [], 1]);

    workspace.write({ 'Core/Money.cs': SHOP['Core/Money.cs'] });
    const mended = await solution.refresh();
    assert.equal([mended.introduced, mended.fixed.map(({ line }) => line), mended.errors], [[], [5], 0]);
    assert.equal(solution.query("SELECT * FROM symbols WHERE name = 'Cash'"), []);
  }),
);

test.run();
