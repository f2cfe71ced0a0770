// Summaries as short lines of text, so that a test shows its whole expectation.
import { summarize, unpackSummary } from '../../src/summary/index.js';

const TYPE_KINDS = [
  'name',
  'keyword',
  'array',
  'nullable',
  'pointer',
  'tuple',
  'functionPointer',
  'omitted',
  'missing',
];

export function summaryOf(text, defines = [], languageVersion = undefined) {
  return unpackSummary(summarize(text, new Set(defines), languageVersion));
}

export function inMethod(statements) {
  return `class C { void M<T>(int p) { ${statements} } }`;
}

/** `line:code` for each diagnostic. */
export function diagnosticsOf(text) {
  return summaryOf(text)
    .diagnostics.map(({ line, code }) => `${line}:${code}`)
    .join(' ');
}

export function mentionsOf(text, languageVersion = undefined) {
  return summaryOf(text, [], languageVersion)
    .readMentions()
    .flatMap((group) => group.mentions);
}

export function showMention(mention) {
  return mention.sections ? `[${mention.site}]` : showType(mention.name ?? mention.type);
}

/** An array is shown rank first, in the order of its meaning. */
export function showType(type) {
  switch (TYPE_KINDS[type.kind]) {
    case 'name':
      return (type.alias ? `${type.alias.text}::` : '') + type.parts.map(showPart).join('.');
    case 'keyword':
      return type.keyword;
    case 'array':
      return `[${','.repeat(type.rank - 1)}]${showType(type.element)}`;
    case 'nullable':
      return `${showType(type.element)}?`;
    case 'pointer':
      return `${showType(type.element)}*`;
    case 'tuple':
      return `(${type.elements.map(showType)})`;
    case 'functionPointer':
      return `delegate*<${type.elements.map(showType)}>`;
    default:
      return '';
  }
}

function showPart({ text, typeArguments }) {
  return typeArguments.length > 0 ? `${text}<${typeArguments.map(showType)}>` : text;
}

/** Each type and member with its containers: `N.Outer.Inner` and `N.Outer.Inner:Member`. */
export function declarationsOf(text, defines = [], languageVersion = undefined) {
  const { namespaces, types } = summaryOf(text, defines, languageVersion).outline;
  const namespacePath = (index) =>
    index < 0 ? [] : [...namespacePath(namespaces[index].parent), ...namespaces[index].name.map(({ text }) => text)];
  const typePath = (type) => [
    ...(type.parent < 0 ? namespacePath(type.namespace) : typePath(types[type.parent])),
    type.name.text,
  ];
  return types.flatMap((type) => {
    const path = typePath(type).join('.');
    return [path, ...type.readMembers().map(({ name }) => `${path}:${name.text}`)];
  });
}
