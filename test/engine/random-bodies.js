// A solution whose declarations each have a few variants, and whose bodies reach them without naming their types.
// Each use has a file of its own, and an edit changes one choice, so that no other dependency can hide a lost one.
import { project, solutionOf } from './workspace.js';

/** `«a¦b»` is a choice, which starts as its first option. */
const DECLARATIONS = {
  'Core/Make.cs': `namespace Core; public static class Make {
    public static «Dog¦Animal¦Cat¦Absent» Pet() => default;
    public static Box<«Dog¦Cat¦int»> Box() => default;
    public static («int Left, Dog Right¦int Right, Dog Left¦Dog Left, int Right») Pair() => default;
    public static Pack Pack => default; public static Coin Coin => default; public static Call Call => default;
    public static Wait Wait() => default; public static IFeed<Dog> Feed => default; public static Point Point => default;
    public static Mood Mood => default; public static Kennel Kennel => default; public static Dog Dog => default;
    public const «int¦long¦byte» Size = «1¦0¦200»;
  }`,
  'Core/Animal.cs': `namespace Core; public «abstract¦» class Animal «¦: IPet¦: System.IDisposable» { «¦public abstract void Eat();¦public virtual void Eat() { }»
    «public¦protected¦internal» «virtual¦¦static» «int¦string¦Dog» Speak(«int¦long¦string» times «¦= default») => default;
    «¦[System.Obsolete]¦[System.Obsolete("no", true)]» public «string¦int» Name { get; «set;¦init;¦private set;¦» }
    public «¦readonly¦static» Coin Price; «¦public void Dispose() { }»
    «¦public void Fetch(object toy) { }¦public int Fetch;»
  }`,
  'Core/Dog.cs': `namespace Core; public «¦sealed» partial class Dog «: Animal¦: Cat¦¦: Animal, IPet» {
    «¦public Dog(int age = 0) { }¦public Dog(string name) { }¦private Dog() { }»
    «¦public override int Speak(int times) => 1;¦public new void Speak(double times) { }»
    «¦public required int Age;»
    public void Sit(«¦ref ¦in ¦out »int «seconds¦minutes») => throw null;
    public void Take(«params int[]¦int[]¦params long[]¦System.Span<int>» items) { }
  }`,
  'Core/DogPart.cs': `namespace Core; «public partial class Dog { }¦public partial class Dog { public void Fetch(string toy) { } }¦public partial class Dog : IPet { }¦»`,
  'Core/Cat.cs': `namespace Core; public «class¦struct» Cat «¦: Animal¦: IPet» { public void Purr() { } }`,
  'Core/IPet.cs': `namespace Core; public interface IPet «¦: System.IDisposable» { «¦int Speak(int times);¦void Stroke() { }¦string Name { get; }» }`,
  'Core/Box.cs': `namespace Core; public class Box<T> «¦where T : class¦where T : Animal¦where T : new()» {
    public «T¦T[]¦object» Value; public «T¦int» this[«int¦string¦System.Index» at] => default; «¦public int Length => 0;»
    public «R¦T» Map<R>(System.Func<«T¦int», R> map) «¦where R : struct¦where R : class» => default;
    «¦public Box<R> Select<R>(System.Func<T, R> map) => null;»
  }`,
  'Core/Pack.cs': `namespace Core; public class Pack «: System.Collections.IEnumerable¦» {
    «public Walk GetEnumerator() => null;¦» System.Collections.IEnumerator «System.Collections.IEnumerable.GetEnumerator¦Other»() => null;
    «public void Add(Dog dog) { }¦public void Add(Animal animal) { }¦»
  }`,
  'Core/Walk.cs': `namespace Core; public class Walk «¦: System.IDisposable» { public «Dog¦Cat» Current => default; public bool «MoveNext¦Step»() => true; public void Dispose() { } }`,
  'Core/Coin.cs': `namespace Core; public «struct¦class¦record¦ref struct» Coin {
    «public static Coin operator +(Coin a, Coin b) => a;¦public static Dog operator +(Coin a, int b) => null;¦»
    «public static implicit operator int(Coin a) => 0;¦public static explicit operator int(Coin a) => 0;¦public static implicit operator string(Coin a) => "";¦»
    «¦public static implicit operator Coin(int a) => default;» «¦public void Deconstruct(out Dog a, out int b) => throw null;»
  }`,
  'Core/Call.cs': `namespace Core; public delegate «Dog¦Cat¦void» Call(«Dog¦int¦Cat» first «¦, int second»);`,
  'Core/Wait.cs': `namespace Core; public class Wait { public System.Runtime.CompilerServices.TaskAwaiter<«Dog¦Cat»> «GetAwaiter¦Other»() => default; }`,
  'Core/IFeed.cs': `namespace Core; public interface IFeed<«out ¦¦in »T> { }`,
  'Core/Point.cs': `namespace Core; public «record¦record struct¦readonly record struct¦class» Point(«int X, Dog Y¦Dog X, int Y¦int X»);`,
  'Core/Mood.cs': `namespace Core; «public¦internal» enum Mood «¦: byte» { «Calm¦Wild» }`,
  'Core/Kennel.cs': `namespace Core; public class Kennel {
    public void Put(object any) { } «¦public void Put(Animal animal) { }¦public void Put<T>(T any) where T : IPet { }¦public void Put(IFeed<Animal> feed) { }»
    «¦public void Put(int count) { }¦public void Put(byte count) { }¦public void Put(Mood mood) { }»
    «¦[System.Runtime.CompilerServices.OverloadResolutionPriority(1)]» public void Run(System.Delegate any) { } public void Run(Call call) { }
    public void Open(«Point¦Dog¦Pack» what) { } «public event Call Rang;¦public Call Rang;¦»
  }`,
  'Core/Tricks.cs': `namespace «Core¦Other¦Shop»; «public¦internal» static class «Tricks¦Stunts» {
    public static «int¦Core.Cat» «Fetch¦Roll»(«this ¦»«Core.Animal¦Core.IPet¦Core.Dog¦object» pet, «string¦int» toy) => default;
  }`,
  'Core/Blocks.cs': `namespace Core; public static class Blocks { extension(«Animal¦Cat¦Coin» it) { public «int¦Dog» «Weight¦Height» => default; } }`,
  'Core/Friends.cs': `«¦[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Shop")]»`,
  'Shop/Extras.cs': `using Core; namespace Shop; static class Extras {
    «¦public static void Fetch<T>(this T any, string toy) where T : Animal { }¦public static void Roll(this Dog dog, int toy) { }»
    «¦public static Walk GetEnumerator(this Coin coin) => null;¦public static void Deconstruct(this Dog dog, out Cat a, out int b) => throw null;»
    «¦public static void Add(this Pack pack, object any) { }¦public static Box<R> Select<T, R>(this Box<T> box, System.Func<T, R> map) => null;»
  }`,
  'Shop/Usings.cs': `global using Core; «¦global using Other;» global using static Core.Make;`,
  'Shop/Puppy.cs': `namespace Shop; class Puppy : Dog { public override int Speak(int times) => base.Speak(times); void Play() { Fetch(""); _ = Name; } }`,
  'Shop/Stray.cs': `namespace Shop; class Stray : Animal, IPet { }`,
  'Shop/Trainer.cs': `namespace Shop; partial class Trainer<T> «where T : Animal¦where T : IPet¦where T : Dog, new()¦» { «T¦Dog» pupil; }`,
  'Shop/TrainerPart.cs': `namespace Shop; partial class Trainer<T> { void Teach() { pupil.Speak(1); _ = new T(); } }`,
};

const STATEMENTS = [
  'Pet().Speak(1);',
  '_ = Pet().Speak().ToString();',
  'Pet().Name = "a";',
  '_ = Pet().Name.Length;',
  'Pet().Price = 1;',
  'Pet().Fetch("ball");',
  'Pet().Roll(1);',
  'Pet().Purr();',
  'Pet().Stroke();',
  'Pet().Sit(1);',
  'Pet().Sit(seconds: 1);',
  'Pet().Take(1, 2);',
  'Pet().Take([1, 2]);',
  '_ = Pet().Weight.ToString();',
  'using var pet = Pet();',
  'var (a, b) = Pet(); a.Purr();',
  'var pet = Pet(); pet = new();',
  'var pet = Pet(); pet = new() { Name = "a" };',
  '_ = Pet() is { Name.Length: 1 };',
  'Box().Value.Speak(1);',
  'Box()[0].Speak(1);',
  '_ = Box()[^1];',
  'Box().Map(pet => pet.Name).ToString();',
  '_ = from pet in Box() select pet.Name;',
  '_ = new Box<int>();',
  '_ = new Box<Cat>();',
  'Pair().Right.Speak(1);',
  'var (left, right) = Pair(); right.Speak(1);',
  'foreach (var pet in Make.Pack) pet.Speak(1);',
  'var pack = Make.Pack; pack = new() { Pet() };',
  'var pack = Make.Pack; pack = [Pet()];',
  'var coin = Make.Coin; _ = coin + coin;',
  '_ = (Make.Coin + 1).ToString();',
  'int value = Make.Coin;',
  'System.Console.Write(Make.Coin);',
  'var coin = Make.Coin; coin = null;',
  '_ = Make.Coin == Make.Coin;',
  'var (pet, _) = Make.Coin; pet.Speak(1);',
  'foreach (var pet in Make.Coin) pet.Speak(1);',
  'Make.Call(Pet()).Speak(1);',
  'Make.Kennel.Run(pet => { pet.Speak(1); return default; });',
  'Make.Kennel.Run((Dog pet) => pet);',
  'Make.Kennel.Rang += pet => default;',
  'Make.Kennel.Rang(Pet());',
  '(await Make.Wait()).Speak(1);',
  'Make.Kennel.Put(Pet());',
  'Make.Kennel.Put(Make.Dog);',
  'Make.Kennel.Put(Feed);',
  'Make.Kennel.Put(Size);',
  'Make.Kennel.Put(Make.Coin);',
  'Make.Kennel.Open(new(1, null));',
  'Make.Point.Y.Speak(1);',
  'Make.Point.X = 1;',
  '_ = Make.Point with { X = 1 };',
  '_ = Make.Point is (1, { Name: "a" });',
  'var mood = Make.Mood; mood += Size;',
  '_ = Mood.Calm;',
  'sbyte small = Size;',
  'System.Func<int, int> speak = Pet().Speak;',
  'Animal animal = Make.Dog;',
  '_ = (IPet)Make.Dog;',
  'var pets = new[] { Pet(), Make.Dog }; pets[0].Speak(1);',
];

const CHOICE = /«([^»]*)»/g;

/** Every option of every choice, the first ones too. */
export const VARIANTS = Object.entries(DECLARATIONS).flatMap(([path, template]) =>
  [...template.matchAll(CHOICE)].flatMap(({ 1: options, index: offset }) =>
    options.split('¦').map((text, option) => ({ path, offset, text, isFirst: option === 0 })),
  ),
);

export class VariantSolution {
  #chosen = new Map();

  get files() {
    const uses = STATEMENTS.map((statement, index) => [
      `Shop/Use${index}.cs`,
      `namespace Shop; class Use${index} { async void Run() { ${statement} } }`,
    ]);
    return {
      'All.slnx': solutionOf('Core', 'Shop'),
      'Core/Core.csproj': project(),
      'Shop/Shop.csproj': project({ references: ['Core'] }),
      ...Object.fromEntries([...uses, ...Object.keys(DECLARATIONS).map((path) => [path, this.#textOf(path)])]),
    };
  }

  /** Returns the file to write. */
  choose({ path, offset, text }) {
    this.#chosen.set(`${path} ${offset}`, text);
    return { [path]: this.#textOf(path) };
  }

  #textOf(path) {
    return DECLARATIONS[path].replace(
      CHOICE,
      (_, options, offset) => this.#chosen.get(`${path} ${offset}`) ?? options.split('¦')[0],
    );
  }
}
