// Reads the Markdown language tests. docs/conformance.md describes their format.
import { readdirSync, readFileSync } from 'node:fs';
import { parseExpectation } from './expectations.js';

const FOLDER = new URL('.', import.meta.url);
const PROPERTIES = ['NoWarn', 'TreatWarningsAsErrors', 'WarningsAsErrors', 'WarningsNotAsErrors'];
/** `^` points at its own column, and `^^^` at a span; `<` at the first and `<<` at the second, which a comment cannot reach. */
const MARKER = /^\s*\/\/\s*(\^+|<<?) (.+)$/;

export function readLanguageTests() {
  const pages = readdirSync(FOLDER).filter((name) => name.endsWith('.md'));
  return pages.sort().flatMap((page) => parseTests(page, readFileSync(new URL(page, FOLDER), 'utf8')));
}

/** Each test is also a case for conformance/cases.js. */
export function parseTests(page, markdown) {
  const tests = [];
  const lines = markdown.split(/\r?\n/);
  for (let index = 0; index < lines.length; index++) {
    const place = `${page}:${index + 1}`;
    if (lines[index].startsWith('## ')) {
      tests.push({ page, name: `${page.slice(0, -3)}-${index + 1}`, title: lines[index].slice(3), projects: [] });
    } else if (lines[index].startsWith('```')) {
      const [language, ...settings] = lines[index].slice(3).split(' ');
      const end = lines.indexOf('```', index + 1);
      if (language !== 'cs' || end < 0 || tests.length === 0)
        throw new Error(`${place}: a code block must follow a "##" heading, be marked cs, and be closed`);
      addFile(tests.at(-1), settings, lines.slice(index + 1, end), { page, fence: index + 1 });
      index = end;
    } else if (MARKER.test(lines[index])) throw new Error(`${place}: an expectation outside a code block`);
  }
  const empty = tests.find((test) => test.projects.length === 0);
  if (empty) throw new Error(`${page}: "${empty.title}" has no code`);
  return tests;
}

function addFile(test, settings, lines, origin) {
  const place = `${origin.page}:${origin.fence}`;
  const {
    project: name = 'App',
    references,
    ...properties
  } = Object.fromEntries(settings.map((text) => text.split('=')));
  let project = test.projects.find((candidate) => candidate.name === name);
  if (!project) test.projects.push((project = { name, files: {}, references: [], properties: {}, expectations: {} }));

  for (const [property, value] of Object.entries(properties)) {
    if (!PROPERTIES.includes(property)) throw new Error(`${place}: unknown setting ${property}`);
    project.properties[property] = value;
  }
  for (const reference of references?.split(',') ?? []) {
    const [target, ...aliases] = reference.split(':');
    if (!test.projects.slice(0, test.projects.indexOf(project)).some((earlier) => earlier.name === target))
      throw new Error(`${place}: no earlier project is named ${target}`);
    project.references.push({ project: target, aliases });
  }
  const file = `File${Object.keys(project.files).length + 1}.cs`;
  project.files[file] = `${lines.join('\n')}\n`;
  project.expectations[file] = { ...origin, list: expectationsIn(lines, origin) };
}

function expectationsIn(lines, { page, fence }) {
  const expectations = [];
  let codeLine = 0;
  for (const [index, text] of lines.entries()) {
    const [, pointer, claim] = text.match(MARKER) ?? [];
    if (!pointer) {
      codeLine = index + 1;
      continue;
    }
    const expectation = parseExpectation(claim);
    if (!expectation) throw new Error(`${page}:${fence + index + 1}: cannot read the expectation "${claim}"`);
    expectations.push({
      ...expectation,
      claim,
      line: codeLine,
      column: pointer.startsWith('^') ? text.indexOf('^') + 1 : pointer.length,
      length: pointer.startsWith('^^') ? pointer.length : undefined,
    });
  }
  return expectations;
}
