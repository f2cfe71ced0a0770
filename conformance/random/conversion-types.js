// Declarations among which conversions are classified: hierarchies, variance, conversion operators and constraints.
import { block } from './layout.js';

const CLASSES = ['C0', 'C1', 'C2', 'C3', 'C4', 'C5', 'C6', 'C7'];
const STRUCTS = ['S0', 'S1', 'S2', 'S3', 'S4', 'S5'];
const INTERFACES = ['I0', 'I1', 'I2', 'I3'];
const NUMBERS = ['byte', 'short', 'ushort', 'int', 'uint', 'long', 'ulong', 'char', 'float', 'double', 'decimal'];

const FIXED = `
public enum E0 { }
public enum E1 : byte { }
public interface IOut<out T> { }
public interface IIn<in T> { }
public interface IBoth<in TIn, out TOut> { }
public interface IExact<T> : IOut<T>, IIn<T> { }
public delegate TOut Map<in TIn, out TOut, TExact>(TIn input, TExact exact);
public class Box<T> : IExact<T> { public static implicit operator Box<T>(T value) => null; public static explicit operator T(Box<T> box) => default; }
public struct Cell<T> : IOut<T> { public static implicit operator T(Cell<T> cell) => default; }
public sealed class Sink<T> : IIn<T> { }
public record Entry : I0;
public record struct Mark : I1;
public interface ISelf<T> where T : ISelf<T> { static abstract implicit operator long(T value); static abstract explicit operator T(int value); }`;

const TYPE_PARAMETERS = {
  TAny: '',
  TClass: 'class',
  TStruct: 'struct',
  TRaw: 'unmanaged, I1',
  TBased: 'C1',
  TShaped: 'I2, IOut<C2>',
  TOverAny: 'TAny',
  TOverClass: 'TClass',
  TOverBased: 'TBased, I3',
  TClassOverAny: 'class, TAny',
  TStructOverAny: 'struct, TAny',
  TEnum: 'System.Enum',
  TValueEnum: 'struct, System.Enum',
  TDelegate: 'System.Delegate',
  TRef: 'I0, allows ref struct',
  TSelf: 'ISelf<TSelf>',
};

/** Gives the declarations, and the header of the partial class that declares the type parameters. */
export function conversionTypes(dice) {
  const constraints = Object.entries(TYPE_PARAMETERS).flatMap(([name, bound]) =>
    bound ? `where ${name} : ${bound}` : [],
  );
  const host = `public unsafe partial class Host<${Object.keys(TYPE_PARAMETERS).join(', ')}>`;
  const lines = [
    FIXED,
    ...INTERFACES.map(
      (name, index) => `public interface ${name}${baseList(dice.some(INTERFACES.slice(0, index), 0.3))} { }`,
    ),
    ...CLASSES.flatMap((name, index) => {
      const isSealed = index >= CLASSES.length - 2;
      const base = dice
        .shuffle(CLASSES.slice(0, Math.min(index, CLASSES.length - 2)))
        .slice(0, dice.chance(0.6) ? 1 : 0);
      return block(
        `public ${isSealed ? 'sealed ' : ''}class ${name}${baseList([...base, ...interfaces(dice)])}`,
        operators(dice, name),
      );
    }),
    ...STRUCTS.flatMap((name) => block(`public struct ${name}${baseList(interfaces(dice))}`, operators(dice, name))),
    ...block('public ref struct R0 : I0', operators(dice, 'R0')),
    `${host} ${constraints.join(' ')} { }`,
  ];
  return { text: `${lines.join('\n')}\n`, host };
}

const baseList = (bases) => (bases.length === 0 ? '' : ` : ${bases.join(', ')}`);

function interfaces(dice) {
  const variant = ['IOut', 'IIn', 'IExact'].map(
    (name) => `${name}<${dice.pick([...CLASSES, ...INTERFACES, 'object', 'int'])}>`,
  );
  return dice.some([...INTERFACES, ...variant], 0.2);
}

/** Operators between two classes could join a class to its base, which C# forbids, so classes convert only to other kinds. */
function operators(dice, owner) {
  const isClass = CLASSES.includes(owner);
  const values = [...NUMBERS, ...STRUCTS, 'E0', 'bool', '(int, long)'].filter((name) => name !== owner);
  const other = () =>
    dice.chance(0.3)
      ? dice.pick([...(isClass ? [] : CLASSES), 'string', 'int[]'])
      : dice.pick(values) + dice.maybe(0.25, '?');
  const own = () => owner + dice.maybe(STRUCTS.includes(owner) ? 0.15 : 0, '?');
  const signatures = new Set(
    dice.repeat(0, 6, () => (dice.chance(0.5) ? `${own()}(${other()} value)` : `${other()}(${own()} value)`)),
  );
  return [...signatures].map(
    (signature) => `public static ${dice.chance(0.65) ? 'implicit' : 'explicit'} operator ${signature} => throw null;`,
  );
}
