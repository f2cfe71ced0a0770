// The random generators. Each takes dice and returns a program's files, as lists of lines.
import { attributes } from './attributes.js';
import { extensions } from './bodies/extensions.js';
import { generics } from './bodies/generics.js';
import { hierarchies } from './bodies/hierarchies.js';
import { lambdas } from './bodies/lambdas.js';
import { operators } from './bodies/operators.js';
import { overloads } from './bodies/overloads.js';
import { declarations } from './declarations.js';
import { Dice } from './dice.js';
import { locals } from './locals.js';
import { scopes } from './scopes.js';

export const GENERATORS = { scopes, declarations, attributes, locals };
const BODY_GENERATORS = { overloads, generics, lambdas, operators, extensions, hierarchies };
export const ALL_GENERATORS = { ...GENERATORS, ...BODY_GENERATORS };

export function randomCases(generator, firstSeed, count) {
  return Array.from({ length: count }, (_, offset) => {
    const name = `${generator}${firstSeed + offset}`;
    const sources = ALL_GENERATORS[generator](new Dice(firstSeed + offset));
    const files = Object.fromEntries(sources.map((lines, index) => [`File${index}.cs`, `${lines.join('\n')}\n`]));
    return { name, projects: [{ name, files }] };
  });
}
