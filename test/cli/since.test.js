// check --since: which problems are new.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inWorkspace, manyFiles, project, SHOP, solutionOf } from '../engine/workspace.js';
import { commitAll } from '../queries/git.js';

const lines = (...texts) => texts.join('\n');
const OLD_TILL = lines(
  'class Till {',
  '  Absent takings;',
  '  void Open() {',
  '    new Core.Item().Drop();',
  '  }',
  '}',
);
const WITH_OLD_ERRORS = { ...SHOP, 'Shop/Till.cs': OLD_TILL };
const VENDOR = '<PackageReference Include="Vendor" Version="1.0.0" />';
const UNRESTORED = {
  ...SHOP,
  'Shop/Shop.csproj': project({ references: ['Core'], items: VENDOR }),
  'Shop/Till.cs': 'class Till { Drawer drawer; void Open(Core.Item item) { item.Weigh(); drawer.Slide(); } }',
};

/** Commits `files` in a repository that has the solution in a subfolder, makes `edits`, and expects those problems. */
function afterEdits(files, edits, expected, options) {
  return inWorkspace(files, async (workspace) => {
    commitAll(workspace.folder);
    workspace.write(edits);
    const solution = await workspace.index(options);
    const { problems } = await solution.problemsSince('HEAD');
    assert.equal(
      problems.map(({ file, line, code }) => `${file}:${line} ${code}`),
      expected,
    );
    assert.equal(await solution.refresh(), undefined, 'the database still describes the working tree');
  });
}

test('old errors are not new', afterEdits(WITH_OLD_ERRORS, {}, []));

test(
  'a rename is reported in files that did not change',
  afterEdits(
    { ...WITH_OLD_ERRORS, 'Shop/Scale.cs': 'class Scale { void Use(Core.Item item) => item.Weigh(); }' },
    { 'Core/Item.cs': 'namespace Core;\npublic class Item { public void Measure() { } }' },
    ['Shop/Scale.cs:1 CS1061'],
  ),
);

test(
  'untracked and deleted files count',
  afterEdits(WITH_OLD_ERRORS, { 'Shop/New/Bag.cs': 'class Bag { Core.Money money; }', 'Core/Money.cs': null }, [
    'Shop/New/Bag.cs:1 CS0234',
  ]),
);

test(
  'inserted lines, new indentation and an edit on the same line make nothing new',
  afterEdits(
    WITH_OLD_ERRORS,
    { 'Shop/Till.cs': `// The till.\n\n${OLD_TILL.replaceAll('  ', '\t').replace('takings', 'cash')}` },
    [],
  ),
);

test(
  'a renamed file keeps its problems, even where it was edited too',
  afterEdits(WITH_OLD_ERRORS, { 'Shop/Till.cs': null, 'Shop/Pay/Desk.cs': OLD_TILL.replace('takings', 'cash') }, []),
);

test(
  'code that moves to another file keeps its problems',
  afterEdits(WITH_OLD_ERRORS, { 'Shop/Till.cs': '', 'Shop/Cart.cs': OLD_TILL }, []),
);

test(
  'a message that names a line is the same when that line moves',
  afterEdits(
    { ...SHOP, 'Shop/A.cs': 'class Twin { }', 'Shop/B.cs': 'class Twin { }' },
    { 'Shop/A.cs': null, 'Shop/AA.cs': '\n\nclass Twin { }', 'Shop/B.cs': '\nclass Twin { }' },
    [],
  ),
);

test(
  'of two identical problems, the one that was added is new',
  afterEdits(
    WITH_OLD_ERRORS,
    {
      'Shop/Till.cs': OLD_TILL.replace(
        '  void Open',
        '  void Close() {\n    new Core.Item().Drop();\n  }\n  void Open',
      ),
    },
    ['Shop/Till.cs:4 CS1061'],
  ),
);

test(
  'a copy of a broken file is new, and a fix elsewhere does not pay for a new error',
  afterEdits(
    WITH_OLD_ERRORS,
    {
      'Shop/Till.cs': OLD_TILL.replace('Absent', 'int'),
      'Shop/Desk.cs': OLD_TILL.replace('Till', 'Desk').replace('takings', 'drawer'),
    },
    ['Shop/Desk.cs:2 CS0246', 'Shop/Desk.cs:4 CS1061'],
  ),
);

test(
  "the revision's own project files are evaluated",
  afterEdits(SHOP, { 'Shop/Shop.csproj': project() }, [
    'Shop/Cart.cs:1 CS0246',
    'Shop/Cart.cs:3 CS0246',
    'Shop/Till.cs:1 CS0246',
    'Shop/Till.cs:3 CS0246',
  ]),
);

test(
  'a project that joins the solution brings its problems',
  afterEdits(
    { ...SHOP, 'Shop.slnx': solutionOf('Core', 'Shop'), 'Tools/Hammer.cs': 'class Hammer { Absent nail; }' },
    { 'Shop.slnx': SHOP['Shop.slnx'] },
    ['Tools/Hammer.cs:1 CS0246'],
  ),
);

test(
  'a renamed solution file is compared with its former self',
  afterEdits(WITH_OLD_ERRORS, { 'Shop.slnx': null, 'Store.slnx': SHOP['Shop.slnx'] }, []),
);

test(
  "the revision's own settings apply",
  afterEdits({ ...SHOP, 'sharpwatch.json': '{}' }, { 'sharpwatch.json': '{' }, ['sharpwatch.json:1 SW0200']),
);

test(
  'workers read the former files too',
  afterEdits(
    { ...SHOP, ...manyFiles('Shop', 120, (index) => `class Bulk${index} { int Size => "".Old; }`) },
    manyFiles('Shop', 120, (index) => `class Bulk${index} {\n int Size => "".${index === 7 ? 'New' : 'Old'}; }`),
    ['Shop/Bulk7.cs:2 CS1061'],
    { workers: 1 },
  ),
);

test(
  'without bodies, only names are compared',
  afterEdits(SHOP, { 'Shop/Till.cs': OLD_TILL }, ['Shop/Till.cs:2 CS0246'], { namesOnly: true }),
);

test(
  'on a bare clone, misspelt types and members are new, and further uses of unknown names are not',
  afterEdits(
    UNRESTORED,
    {
      'Shop/Desk.cs': lines(
        'class Desk {',
        '  void Open(Drawer drawer, dynamic any) { drawer.Slide(); any.Thing(); }',
        '  Drawr other;',
        '  void Close(Core.Item item) => item.Weighh();',
        '}',
      ),
    },
    ['Shop/Desk.cs:3 SW0001', 'Shop/Desk.cs:4 SW0001'],
  ),
);

test(
  'a use that was bound is new, even if its name was unknown elsewhere',
  afterEdits(
    { ...UNRESTORED, 'Shop/Desk.cs': 'class Desk { void Open(Drawer drawer) => drawer.Weigh(); }' },
    { 'Core/Item.cs': 'namespace Core;\npublic class Item { public void Measure() { } }' },
    ['Shop/Till.cs:1 SW0001'],
  ),
);

test(
  'a restore that Git does not ignore serves the revision too',
  afterEdits(
    { ...WITH_OLD_ERRORS, 'Shop/Shop.csproj': project({ references: ['Core'], items: VENDOR }) },
    {
      'Shop/obj/project.assets.json': JSON.stringify({
        version: 3,
        targets: { 'net10.0': { 'Vendor/1.0.0': { type: 'package' } } },
        libraries: { 'Vendor/1.0.0': { type: 'package', path: 'vendor/1.0.0', files: [] } },
        packageFolders: {},
        project: { frameworks: { 'net10.0': { dependencies: { Vendor: { version: '[1.0.0, )' } } } } },
      }),
      'Shop/Bag.cs': 'class Bag { Missing item; }',
    },
    ['Shop/Bag.cs:1 CS0246'],
  ),
);

test(
  'each format holds the new problems alone, and only they decide the exit status',
  inWorkspace({ ...UNRESTORED, 'Tools/Hammer.cs': 'class Hammer { Absent nail; }' }, (workspace) => {
    commitAll(workspace.folder);
    const check = (...input) => workspace.run('check', '--since', 'HEAD', ...input);
    const clean = check('--strict');
    assert.equal(
      [clean.status, clean.stdout],
      [0, '0 new errors, 0 new warnings since HEAD (1 older error not shown)\n'],
    );

    workspace.write({ 'Shop/Desk.cs': 'class Desk { Drawr drawer; }' });
    const typo = check();
    assert.match(typo.stdout, /^Shop.Desk\.cs\(1,14\): info SW0001: 'Drawr'.*\n.*, 1 new unknown name since HEAD/);
    assert.equal([typo.status, check('--strict').status], [0, 1]);

    workspace.write({ 'Tools/Saw.cs': 'class Saw { Blade blade; }' });
    const json = check('--format', 'json');
    assert.equal([json.status, JSON.parse(json.stdout).map(({ file }) => file)], [1, ['Shop/Desk.cs', 'Tools/Saw.cs']]);
    const { results } = JSON.parse(check('--format', 'sarif').stdout).runs[0];
    assert.equal(
      results.map(({ ruleId, locations }) => `${locations[0].physicalLocation.artifactLocation.uri} ${ruleId}`),
      ['root/Shop/Desk.cs SW0001', 'root/Tools/Saw.cs CS0246'],
    );
  }),
);

test.run();
