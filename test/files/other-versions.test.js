// A package folder that other solutions filled: a substitute version causes no error, and the exact version does.
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inWorkspace, problemsOf, project, solutionOf } from '../engine/workspace.js';

const ASSEMBLY = readFileSync(new URL('../metadata/fixtures/Fixture.dll', import.meta.url));
const stored = (version) => ({ [`../none/acme/${version}/lib/Fixture.dll`]: ASSEMBLY });
const wanting = (version) => `<PackageReference Include="Acme" Version="${version}" />`;

function expects(name, files, problems) {
  const check = async (workspace) => assert.equal(problemsOf(await workspace.index()).sort(), problems);
  test(name, inWorkspace(files, check));
}

const RIVAL = 'using Fixture; using Mine; namespace Mine { class Spot { } } class A { Spot spot; }';
/** Each could be right with another version of the package. The codes are those with and without certainty. */
const USES = [
  ['an ambiguity', RIVAL, ['CS0104'], []],
  ['a missing type', 'using Fixture; class A { Pallet pallet; }', ['CS0246'], ['SW0001']],
  ['a missing type after its namespace', 'class A { Fixture.Pallet pallet; }', ['CS0234'], ['SW0001']],
  ['a missing nested type', 'class A { Fixture.Crate.Handle handle; }', ['CS0426'], ['SW0001']],
  ['a missing inherited member', 'class A : Fixture.Crate { int Size => Volume; }', ['CS0103'], ['SW0001']],
  ['a missing imported member', 'using static Fixture.Limits; class A { int size = Widest; }', ['CS0103'], ['SW0001']],
  ['a missing constructor', '[Fixture.Tag("a", 0, 1)] class A { }', ['CS1729'], []],
  ['a missing named argument', '[Fixture.Tag("a", Order = 1)] class A { }', ['CS0246'], []],
  ['a wrong attribute target', '[Fixture.Tag("a")] struct A { }', ['CS0592'], []],
  ['a typo in a file that imports nothing of it', 'class A { Strnig text; }', ['CS0246'], ['CS0246']],
];
const STALE_ASSETS = JSON.stringify({
  targets: { 'net10.0': { 'Acme/1.2.0': { type: 'package', compile: { 'lib/Fixture.dll': {} } } } },
});

for (const [name, text, certain, doubtful] of USES) {
  const files = (version) => ({ 'App.csproj': project({ items: wanting(version) }), 'A.cs': text, ...stored('1.2.0') });
  const at = (codes) => codes.map((code) => `A.cs:1 ${code}`);
  expects(`${name}, with the very version`, files('1.2.0'), at(certain));
  expects(`${name}, with a later version`, files('1.1.0'), at(doubtful));
  expects(
    `${name}, with an outdated restore`,
    { ...files('2.0.0'), 'obj/project.assets.json': STALE_ASSETS },
    at(doubtful),
  );
}

expects(
  "a later version of a package in a framework's root namespace hides no typo",
  {
    'App.csproj': project({ items: '<PackageReference Include="System.Acme" Version="1.1.0" />' }),
    '../none/system.acme/1.2.0/lib/Fixture.dll': ASSEMBLY,
    'A.cs': 'using System; using Microsoft.CodeAnalysis; class A { Strnig text; }',
  },
  ['A.cs:1 CS0246'],
);

for (const [change, item] of [
  ['gives an alias', `<ReferencePath Condition="'%(FileName)' == 'Fixture'"><Aliases>F</Aliases></ReferencePath>`],
  ['aliases by its assembly name', `<Reference Condition="'%(Reference.AssemblyName)' == 'Fixture'" Aliases="F" />`],
  ['removes', `<ReferencePath Remove="@(ReferencePath)" Condition="'%(ReferencePath.Filename)' == 'Fixture'" />`],
]) {
  const target = `<Target Name="Hide" AfterTargets="ResolveReferences"><ItemGroup>${item}</ItemGroup></Target>`;
  const text = project({ items: wanting('1.2.0') }).replace('</Project>', `${target}</Project>`);
  expects(
    `an assembly that a target ${change} is no rival`,
    { 'App.csproj': text, 'A.cs': RIVAL, ...stored('1.2.0') },
    [],
  );
}

const MISUSES = '[Flags] class A { }\n[Obsolete(1, 2, 3)] class B { }\n[Obsolete(Verbose = true)] class C { }';
expects(
  'an unseen project may hide an imported attribute within its own namespace, and not elsewhere',
  {
    'All.slnx': solutionOf('App'),
    'Checks/Checks.fsproj': project(),
    'App/App.csproj': project({ items: '<ProjectReference Include="../Checks/Checks.fsproj" />' }),
    'App/Inside.cs': `using System; namespace Checks.Samples; ${MISUSES}`,
    'App/Outside.cs': `using System; namespace Samples; ${MISUSES}`,
  },
  ['App/Outside.cs:1 CS0592', 'App/Outside.cs:2 CS1729', 'App/Outside.cs:3 CS0246'],
);

test.run();
