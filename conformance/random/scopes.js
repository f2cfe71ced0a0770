// Random programs in which five type names collide in every kind of scope (7.8).
import { block } from './layout.js';

const NAMES = ['A', 'B', 'C', 'D', 'E'];
const NAMESPACES = ['P', 'Q', 'P.Q', 'P.R', 'Q.P'];

export function scopes({ chance, pick, some }) {
  const simpleName = () => pick(NAMES) + (chance(0.15) ? '<int>' : '');
  const typeName = () =>
    (chance(0.2) ? `${chance(0.3) ? 'global::' : ''}${pick(NAMESPACES)}.` : '') +
    simpleName() +
    (chance(0.25) ? `.${simpleName()}` : '');

  let serial = 0;
  function type(name, depth) {
    const parameter = chance(0.2) ? pick(NAMES.filter((other) => other !== name)) : undefined;
    const free = NAMES.filter((other) => other !== name && other !== parameter);
    const access = depth === 0 ? 'public' : pick(['public', 'public', 'protected', 'private']);
    const base = chance(0.3) ? ` : ${typeName()}` : '';
    return block(`${access} class ${name}${parameter ? `<${parameter}>` : ''}${base}`, [
      ...(depth < 2 ? some(free, 0.25).flatMap((nested) => type(nested, depth + 1)) : []),
      `object f${serial++} = typeof(${typeName()});`,
      ...(chance(0.3) ? block(`void M${serial++}<${pick(free)}>()`, [`_ = typeof(${typeName()});`]) : []),
    ]);
  }

  const imports = () => [
    ...some(NAMESPACES, 0.2).map((namespace) => `using ${namespace};`),
    ...(chance(0.15) ? [`using static global::${pick(NAMESPACES)}.${simpleName()};`] : []),
    ...some(NAMES, 0.06).map(
      (alias) => `using ${alias} = global::${pick(NAMESPACES)}${chance(0.7) ? `.${simpleName()}` : ''};`,
    ),
  ];
  const types = (p) => some(NAMES, p).flatMap((name) => type(name, 0));
  return ['', ...NAMESPACES].map((namespace) => [
    ...imports(),
    ...(namespace ? block(`namespace ${namespace}`, [...imports(), ...types(0.5)]) : types(0.6)),
  ]);
}
