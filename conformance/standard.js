// Turns the annotated examples of a dotnet/csharpstandard checkout into cases, using the checkout's own templates.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CannotRun } from './process.js';

const ANNOTATION = /^(.*)<!-- Example: (\{.*\}) -->\s*$/;

const read = (...path) =>
  readFileSync(join(...path), 'utf8')
    .replace(/^\uFEFF/, '')
    .replaceAll('\r\n', '\n');

export function standardCases(checkout) {
  const [clauses, templates] = [join(checkout, 'standard'), join(checkout, 'tools', 'example-templates')];
  if (!existsSync(clauses) || !existsSync(templates))
    throw new CannotRun(`${checkout} is not a checkout of dotnet/csharpstandard`);
  return readdirSync(clauses)
    .filter((name) => name.endsWith('.md'))
    .sort()
    .flatMap((name) => [...examplesIn(read(clauses, name).split('\n'))])
    .map((example) => caseOf(example, templates));
}

function* examplesIn(lines) {
  for (const [index, line] of lines.entries()) {
    const [, margin, annotation] = line.match(ANNOTATION) ?? [];
    if (!annotation) continue;
    const opening = lines.findIndex((text, at) => at > index && text.endsWith('```csharp'));
    const closing = lines.findIndex((text, at) => at > opening && text.endsWith('```'));
    const withoutMargin = (text) => (text.startsWith(margin) ? text.slice(margin.length) : text.replace(/^[ >]*>/, ''));
    // An annotation is JSON but for its unquoted keys.
    const json = annotation.replace(/"(?:[^"\\]|\\.)*"|(\w+)(?=\s*:)/g, (match, key) => (key ? `"${key}"` : match));
    yield {
      ...JSON.parse(json),
      code: lines
        .slice(opening + 1, closing)
        .map(withoutMargin)
        .join('\n'),
    };
  }
}

function caseOf(example, templates) {
  const template = join(templates, example.template);
  const files = filesOf(example, template);
  for (const name of example.additionalFiles ?? []) files[name] = read(templates, 'additional-files', name);

  const projectFile = read(template, `${example.project ?? 'Project'}.csproj`);
  const references = [...projectFile.matchAll(/<ProjectReference Include="(\w+)\.csproj" Aliases="(\w+)"/g)].map(
    ([, project, alias]) => ({ project, aliases: [alias] }),
  );
  const libraries = references.map(({ project }) => ({
    name: project,
    files: { [`${project}.cs`]: files[`${project}.cs`] },
  }));
  const own = Object.entries(files).filter(([name]) => libraries.length === 0 || !name.startsWith('Extern'));
  const properties = projectFile.includes('<ImplicitUsings>enable') ? { ImplicitUsings: 'enable' } : {};
  const main = { name: example.name, files: Object.fromEntries(own), references, properties };
  return { name: example.name, projects: [...libraries, main] };
}

function filesOf({ code, replaceEllipsis, customEllipsisReplacements = [] }, template) {
  let ellipses = 0;
  const whole = replaceEllipsis
    ? code.replaceAll('...', () => customEllipsisReplacements[ellipses++] ?? '/* ... */')
    : code;
  const [first, ...namesAndTexts] = whole.replace(/[«»]/g, '').split(/^\/\/ File ([\w.-]+?):?$\n?/m);
  const files = {};
  for (let index = 0; index < namesAndTexts.length; index += 2) files[namesAndTexts[index]] = namesAndTexts[index + 1];
  for (const name of readdirSync(template).filter((entry) => entry.endsWith('.cs')))
    files[name] = read(template, name).replace('$example-code', () => first);
  return files;
}
