// The types that the programs about method bodies share, and expressions that convert to each.
import { block } from '../layout.js';

/** For each type, those that convert to it implicitly in one step. */
const NARROWER = {
  byte: [],
  sbyte: [],
  char: [],
  bool: [],
  string: [],
  short: ['byte', 'sbyte'],
  ushort: ['byte', 'char'],
  int: ['short', 'ushort'],
  uint: ['ushort'],
  long: ['int', 'uint'],
  ulong: ['uint'],
  nint: ['int'],
  float: ['long', 'ulong'],
  double: ['float'],
  decimal: ['long', 'ulong'],
  Color: [],
  'Color?': ['Color'],
  'int?': ['int'],
  'uint?': ['uint'],
  'long?': ['long', 'int?', 'uint?'],
  'double?': ['double', 'long?'],
  Puppy: [],
  Cat: [],
  Dog: ['Puppy'],
  Animal: ['Dog', 'Cat'],
  IPet: ['Dog', 'Cat', 'Fish'],
  Fish: [],
  'Fish?': ['Fish'],
  Meters: ['int'],
  Label: ['string'],
  'int[]': [],
  'long[]': [],
  'string[]': [],
  'Dog[]': ['Puppy[]'],
  'Puppy[]': [],
  'Animal[]': ['Dog[]'],
  'object[]': ['Animal[]', 'string[]'],
  'List<int>': [],
  'List<Dog>': [],
  'IList<Dog>': ['List<Dog>', 'Dog[]'],
  'IEnumerable<int>': ['List<int>', 'int[]'],
  'IEnumerable<Dog>': ['IList<Dog>'],
  'IEnumerable<Animal>': ['IEnumerable<Dog>', 'Animal[]'],
  '(int, string)': [],
  '(long, object)': ['(int, string)'],
  IComparable: ['int', 'string', 'Color'],
  ValueType: ['int', 'Fish', 'Color'],
  object: ['Animal', 'IPet', 'IComparable', 'ValueType', 'object[]', 'IEnumerable<Animal>', 'Label'],
};

/** These cannot be type arguments or be captured, so only some generators use them. */
const SPANS = {
  'Span<int>': ['int[]'],
  'ReadOnlySpan<int>': ['Span<int>'],
  'ReadOnlySpan<char>': ['string'],
  'ReadOnlySpan<Animal>': ['Animal[]'],
};
const ALL = { ...NARROWER, ...SPANS };

const LITERALS = {
  byte: ['1', '200'],
  sbyte: ['-1', '1'],
  short: ['300', '-2'],
  ushort: ['40000'],
  char: ["'c'"],
  bool: ['true'],
  string: ['"text"', '$"{1}"', 'null'],
  int: ['0', '1', '70000', '-1'],
  uint: ['1u', '3000000000', '2'],
  long: ['1L', '5000000000'],
  ulong: ['1UL', '2L'],
  float: ['1f'],
  double: ['1.5', '0.0'],
  decimal: ['1m'],
  Color: ['Color.Red', '0'],
  'int?': ['null'],
  'Fish?': ['null'],
  Dog: ['new Dog()', 'null', 'new()'],
  'int[]': ['new[] { 1, 2 }', '[1, 2]', '[]'],
  'long[]': ['[1, 2L]'],
  'string[]': ['["a", null]'],
  'List<int>': ['[1]', 'new()'],
  'Span<int>': ['[1, 2]', 'stackalloc int[2]'],
  'Dog[]': ['[new Puppy()]', 'new[] { new Puppy(), new Dog() }'],
  '(int, string)': ['(1, "a")', '(1, null)'],
};

export const TYPES = Object.keys(NARROWER);
export const TYPES_AND_SPANS = Object.keys(ALL);
export const NUMBERS = [
  'byte',
  'sbyte',
  'short',
  'ushort',
  'char',
  'int',
  'uint',
  'long',
  'ulong',
  'float',
  'double',
  'decimal',
];
export const PETS = ['Animal', 'Dog', 'Puppy', 'Cat', 'IPet'];
export const isSpan = (type) => type.includes('Span<');

export const USINGS = [
  '',
  '.Collections.Generic',
  '.Linq',
  '.Linq.Expressions',
  '.Runtime.CompilerServices',
  '.Threading.Tasks',
]
  .map((rest) => `global using System${rest};`)
  .concat('global using static Probe;');

/** An expression's type shows in the overload of `Is` that takes it. */
export const PRELUDE = [
  ...USINGS,
  'public enum Color { Red, Green }',
  'public interface IPet { string Name { get; } }',
  'public class Animal { public int Legs; public string Name => ""; }',
  'public class Dog : Animal, IPet { public long Length; public void Bark() { } }',
  'public class Puppy : Dog { }',
  'public sealed class Cat : Animal, IPet { public double Length; }',
  'public struct Fish : IPet { public string Name => ""; }',
  'public struct Meters { public static implicit operator Meters(int value) => default; public static implicit operator double(Meters value) => 0; }',
  'public class Label { public static implicit operator Label(string value) => null; }',
  'public interface IFeeder<in T> { }',
  'public class Box<T> { public T Value; }',
  'public class Crate<T> : Box<T[]>, IFeeder<T> { }',
  ...block(
    'public static class Probe',
    TYPES.map((type) => `public static void Is(${type} value) { }`),
  ),
];

/** The type itself or, some steps down, one that converts to it. */
export function narrower(dice, type) {
  return ALL[type]?.length > 0 && dice.chance(0.45) ? narrower(dice, dice.pick(ALL[type])) : type;
}

/** A type that is wider, narrower or a sibling, and so makes a rival overload. */
export function neighbor(dice, type, among = TYPES) {
  const wider = among.filter((other) => ALL[other].includes(type));
  const near = [...wider, ...wider, ...(ALL[type] ?? []), ...wider.flatMap((other) => ALL[other])];
  const next = dice.pick(near.length > 0 ? near : among);
  return dice.chance(0.3) ? neighbor(dice, next, among) : next;
}

/** The variables of one method. They are its parameters, whose uses are not scored and so do not pad the score. */
export class Variables {
  #names = new Map();

  constructor(dice) {
    this.dice = dice;
  }

  /** A variable of exactly this type. */
  of(type) {
    if (!this.#names.has(type))
      this.#names.set(
        type,
        `${type.replace('?', 'N').replace('[]', 's').replace(/\W/g, '').toLowerCase()}${this.#names.size}`,
      );
    return this.#names.get(type);
  }

  /** An expression that usually converts to the type. */
  valueFor(type) {
    const { dice } = this;
    const own = narrower(dice, type);
    if (dice.chance(0.02)) return 'default';
    if (dice.chance(0.04)) return `${this.of('bool')} ? ${this.of(own)} : ${this.of(narrower(dice, type))}`;
    return LITERALS[own] && dice.chance(0.45) ? dice.pick(LITERALS[own]) : this.of(own);
  }

  method(head, statements) {
    return block(`${head}(${[...this.#names].map(([type, name]) => `${type} ${name}`).join(', ')})`, statements);
  }
}

/** Keeps the first of the items that share a key. */
export function distinctBy(items, keyOf) {
  const keys = items.map(keyOf);
  return items.filter((_, index) => keys.indexOf(keys[index]) === index);
}
