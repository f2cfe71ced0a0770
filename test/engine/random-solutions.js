// Random C# and project files in which a few names collide in every way that can change another file's results.
import fc from 'fast-check';
import { project, solutionOf } from './workspace.js';

export const PROJECTS = ['Core', 'Shop', 'App'];

const pick = fc.constantFrom;
const joined = (parts, separator = ' ') =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(separator));
const some = (part, most) => fc.array(part, { maxLength: most }).map((texts) => texts.join('\n'));
const maybe = (part) => fc.oneof(fc.constant(''), part);

const simpleName = pick('Ant', 'Bee', 'Cat', 'Bat');
const namespace = pick('North', 'South', 'North.Ant', 'South.North');
const name = fc.oneof(
  { arbitrary: simpleName, weight: 4 },
  joined([simpleName, simpleName], '.'),
  joined([namespace, simpleName], '.'),
  joined([simpleName, '<int>'], ''),
);
const access = pick('public', 'public', 'public', 'internal', '');
const constant = fc.oneof(pick('1', '2', 'Size'), joined([name, '.Size + 1'], ''));
const attribute = fc.oneof(
  joined(['[', name, ']'], ''),
  joined(['[', name, '(', constant, ')]'], ''),
  pick('Class', 'Field', 'All').map((target) => `[System.AttributeUsage(System.AttributeTargets.${target})]`),
);

const member = fc.oneof(
  joined([maybe(attribute), access, name, pick('first', 'second', 'Bee'), ';']),
  joined([access, 'const int Size =', constant, ';']),
  joined([access, 'void Run(', name, 'value) { _ = typeof(', name, '); _ =', name, '.Size; }']),
  joined([pick('public', 'private', 'protected'), 'class', simpleName, maybe(joined([':', name])), '{ }']),
);

const type = fc.oneof(
  {
    weight: 5,
    arbitrary: joined([
      maybe(attribute),
      access,
      pick('class', 'partial class', 'partial class', 'static class', 'interface', 'struct'),
      joined([simpleName, pick('', '', '', '<T>', 'Attribute')], ''),
      maybe(joined([':', fc.oneof(name, name, pick('System.Attribute'))])),
      '{\n',
      some(member, 3),
      '\n}',
    ]),
  },
  joined([access, 'enum', simpleName, '{ Size =', constant, '}']),
);

const using = fc.oneof(
  joined(['using', namespace, ';']),
  joined(['using static', name, ';']),
  joined(['using', simpleName, '=', name, ';']),
);
const declarations = fc.oneof(
  some(type, 2),
  joined(['namespace', namespace, '{\n', some(using, 1), some(type, 2), '\n}']),
  joined([pick('#if EXTRA', '#if NET10_0'), type, '#else', type, '#endif'], '\n'),
);

const source = joined(
  [
    pick('', '', '\n'),
    fc.oneof({ arbitrary: fc.constant(''), weight: 4 }, joined(['global', using])),
    some(using, 2),
    pick('', '', '', '', '', '[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Shop")]'),
    declarations,
    pick('', '', '', '', '', '', 'class Half { void Typed( '),
  ],
  '\n',
);

const sourcePath = joined([pick(...PROJECTS), pick('One.cs', 'Two.cs', 'Inner/Three.cs', 'Old.Db/Four.cs')], '/');
/** No project holds these, so they count only through links. */
const farPath = pick('Far/Five.cs', 'Far/Deep/Six.cs');

const projectEdit = fc
  .record({
    index: fc.nat(PROJECTS.length - 1),
    seen: fc.subarray([0, 1]),
    frameworks: pick('net10.0', 'net10.0', 'net8.0;net10.0'),
    properties: fc.subarray([
      '<DefineConstants>$(DefineConstants);EXTRA</DefineConstants>',
      '<ImplicitUsings>enable</ImplicitUsings>',
      '<NoWarn>CS0436</NoWarn>',
      '<AssemblyName>Other.$(MSBuildProjectName)</AssemblyName>',
      '<DisableTransitiveProjectReferences>true</DisableTransitiveProjectReferences>',
    ]),
    items: pick(
      '',
      '',
      '<Using Include="North" />',
      '<InternalsVisibleTo Include="App" />',
      '<Compile Remove="One.cs" /><Compile Include="One.cs" />',
      '<PackageReference Include="Absent" Version="1.0.0" />',
    ),
  })
  .map(({ index, seen, frameworks, properties, items }) => {
    const references = seen.filter((other) => other < index).map((other) => PROJECTS[other]);
    return {
      [`${PROJECTS[index]}/${PROJECTS[index]}.csproj`]: project({
        references,
        frameworks,
        properties: properties.join(''),
        items,
      }),
    };
  });

const sourceEdit = fc.tuple(sourcePath, source).map(([path, text]) => ({ [path]: text }));
const linkEdit = fc.oneof(
  fc.tuple(pick(...PROJECTS), farPath).map(([name, path]) => ({ [`${name}/Linked.cs`]: { linkTo: path } })),
  fc.tuple(pick(...PROJECTS), pick('Far', 'Far/Deep')).map(([name, path]) => ({ [`${name}/link~`]: { linkTo: path } })),
  fc.tuple(farPath, source).map(([path, text]) => ({ [path]: text })),
  pick('Far', 'Far/Deep', 'Far/Five.cs').map((path) => ({ [path]: null })),
);
const otherEdit = fc.oneof(
  ...(process.platform === 'win32' ? [] : [linkEdit, linkEdit, linkEdit]),
  sourcePath.map((path) => ({ [path]: null })),
  pick(...PROJECTS).map((name) => ({ [`${name}/Inner`]: null })),
  projectEdit,
  projectEdit,
  pick(null, '<Project><PropertyGroup><DefineConstants>EXTRA</DefineConstants></PropertyGroup></Project>').map(
    (text) => ({ 'Directory.Build.props': text }),
  ),
  fc.subarray(PROJECTS, { minLength: 1 }).map((names) => ({ 'All.slnx': solutionOf(...names) })),
);

const merged = (edits) => Object.assign({}, ...edits);

const INTERCHANGEABLE = [
  ['Ant', 'Bee', 'Cat', 'Bat'],
  ['North', 'South'],
  ['public', 'internal', 'private', 'protected'],
  ['class', 'struct', 'interface', 'partial class'],
  ['Class', 'Field', 'All'],
  ['Size', 'first'],
  ['1', '2'],
  ['{', '{\n'],
];
const WORD = new RegExp(`\\b(${INTERCHANGEABLE.slice(0, -1).flat().join('|')})\\b|\\{`, 'g');

/** Changes one word of one source. A whole new text changes so many facts that it would hide a lost dependency. */
function tweak(files, [fileRoll, wordRoll, choiceRoll]) {
  const paths = Object.keys(files).filter((path) => path.endsWith('.cs') && files[path]?.match?.(WORD));
  if (paths.length === 0) return {};
  const path = paths[fileRoll % paths.length];
  const words = [...files[path].matchAll(WORD)];
  const { 0: word, index } = words[wordRoll % words.length];
  const others = INTERCHANGEABLE.find((group) => group.includes(word)).filter((other) => other !== word);
  const text = files[path];
  return { [path]: text.slice(0, index) + others[choiceRoll % others.length] + text.slice(index + word.length) };
}

const roll = fc.noBias(fc.nat(1000));
const rewrites = fc.array(fc.oneof(sourceEdit, otherEdit), { minLength: 1, maxLength: 2 }).map(merged);

export const edit = fc.oneof(rewrites, { arbitrary: fc.tuple(roll, roll, roll), weight: 2 });

/** The files that an edit writes, or for null removes, given those written so far. */
export function filesOf(chosenEdit, written) {
  return Array.isArray(chosenEdit) ? tweak(written, chosenEdit) : chosenEdit;
}

export const solution = fc.array(sourceEdit, { minLength: 8, maxLength: 14 }).map((edits) => ({
  'All.slnx': solutionOf(...PROJECTS),
  'Core/Core.csproj': project(),
  'Shop/Shop.csproj': project({ references: ['Core'] }),
  'App/App.csproj': project({ references: ['Shop'] }),
  ...merged(edits),
}));
