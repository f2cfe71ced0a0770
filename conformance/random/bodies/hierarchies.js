// Random classes and interfaces whose members override, hide and implement one another, rightly or nearly so.

const TYPES = ['int', 'string', 'object', 'Key', 'T'];
const CONSTRAINTS = ['class', 'struct', 'new()', 'Key', 'IKey', 'System.IComparable<T>', 'class, new()'];
const ARGUMENTS = ['int', 'string', 'object', 'Key', 'IKey', 'int?', 'Tag', 'Key[]', 'T'];

/** One file for each type, so that an edit of one must reach the others. */
export function hierarchies(dice) {
  const pool = ['A', 'B', 'C', 'D'].map((name) => shapeOf(dice, name));
  const types = [];
  const files = [
    [`${dice.maybe(0.9, 'public ')}class Key : IKey { }`, 'public interface IKey { }', 'public struct Tag : IKey { }'],
  ];
  for (let index = 0; index < 7; index++) {
    const type = { name: `${index < 3 ? 'I' : 'C'}${index}`, isInterface: index < 3, isGeneric: dice.chance(0.3) };
    files.push(declaration(dice, type, types, pool));
    types.push(type);
  }
  return files;
}

function shapeOf(dice, name) {
  const kind = dice.pick(['method', 'method', 'method', 'property', 'property', 'indexer', 'event']);
  const parameter = dice.maybe(0.2, dice.pick(['ref ', 'in '])) + dice.pick(TYPES);
  return { name, kind, type: dice.pick(TYPES), parameter, isGeneric: dice.chance(0.15), hasSetter: dice.chance(0.5) };
}

function declaration(dice, type, earlier, pool) {
  const close = (text) => (type.isGeneric ? text : text.replace(/\bT\b/g, 'string'));
  const nameOf = ({ name, isGeneric }) =>
    isGeneric ? close(`${name}<${dice.chance(0.7) ? 'T' : dice.pick(ARGUMENTS)}>`) : name;
  const classes = earlier.filter(({ isInterface }) => !isInterface);
  const base = classes.length > 0 && dice.chance(0.8) ? [nameOf(dice.pick(classes))] : [];
  const interfaces = dice
    .some(
      earlier.filter(({ isInterface }) => isInterface),
      0.3,
    )
    .map(nameOf);
  const bases = [...base, ...interfaces];
  const keyword = type.isInterface
    ? 'interface'
    : `${dice.pick(['', '', 'abstract ', 'abstract ', dice.maybe(0.3, 'sealed ')])}class`;
  const clause = type.isGeneric ? dice.maybe(0.4, ` where T : ${dice.pick(CONSTRAINTS)}`) : '';
  const members = dice.some(pool, type.isInterface ? 0.3 : 0.7).map((shape) => {
    const { kind, type: own, parameter, hasSetter } = shapeOf(dice, shape.name);
    const varied = dice.chance(0.2)
      ? { ...shape, ...dice.pick([{ kind }, { type: own }, { parameter }, { hasSetter }]) }
      : shape;
    return `    ${close(member(dice, varied, keyword, interfaces, base.length > 0))}`;
  });
  return [
    `${dice.maybe(0.9, 'public ')}${keyword} ${type.name}${type.isGeneric ? '<T>' : ''}`,
    ...bases.map((text, index) => `    ${index === 0 ? ':' : ','} ${text}`),
    `${clause} {`,
    ...members,
    '}',
  ];
}

function member(dice, { name, kind, type, parameter, isGeneric, hasSetter }, keyword, interfaces, hasBase) {
  const qualifier = interfaces.length > 0 && dice.chance(0.2) ? `${dice.pick(interfaces)}.` : '';
  const modifiers = qualifier || keyword === 'interface' ? '' : modifiersOf(dice, keyword, hasBase);
  const isAbstract = modifiers.includes('abstract') || (keyword === 'interface' && !qualifier && dice.chance(0.8));
  const body = isAbstract ? ';' : ' => throw null;';
  const accessors = `{ get${body}${hasSetter ? ` set${body}` : ''} }`;
  if (kind === 'method')
    return `${modifiers}${type} ${qualifier}${name}${isGeneric ? '<U>' : ''}(${parameter} a)${body}`;
  if (kind === 'property') return `${modifiers}${type} ${qualifier}${name} ${accessors}`;
  if (kind === 'indexer')
    return `${modifiers.replace('static ', '')}${type} ${qualifier}this[${parameter.replace('ref ', '')} a] ${accessors}`;
  return `${modifiers}event System.Action<${type}> ${qualifier}${name}${isAbstract ? ';' : ' { add { } remove { } }'}`;
}

function modifiersOf(dice, keyword, hasBase) {
  const own = ['', 'static ', ...(keyword.startsWith('sealed') ? [] : ['virtual ', 'virtual '])];
  const overriding = hasBase ? ['override ', 'override ', 'override ', 'override ', 'sealed override '] : [];
  const abstract = keyword.startsWith('abstract') ? ['abstract ', 'abstract '] : [];
  return (
    dice.pick(['public ', 'public ', 'public ', 'public ', 'public ', 'protected ', 'internal ']) +
    dice.pick([...own, ...overriding, ...abstract])
  );
}
