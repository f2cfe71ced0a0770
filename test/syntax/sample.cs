// Valid C# that uses most of the grammar. The tests parse it whole, cut short and with tokens removed.
#define LOCAL
#nullable enable
global using static System.Math;
using System;
using System.Collections.Generic;
using System.Linq;
using System.Threading.Tasks;
using Pair = (int Left, string Right);

[assembly: CLSCompliant(false)]

namespace Orchard.Stock
{
    public enum Grade : byte { Poor, [Obsolete("Use " + nameof(Fine))] Fair = 1 << 1, Fine, }

    public delegate ref T Picker<in TKey, T>(TKey key, params int[] hints);

    public interface IShelf<T> where T : IShelf<T>, allows ref struct
    {
        static abstract T operator -(T shelf);
        int this[int row] { get; }
        event Action Emptied;
    }

    public record Fruit(string Name, Grade Grade = Grade.Fine);

    public sealed record Apple(int Weight) : Fruit($"Apple {Weight,3:N0}");

    public partial class Crate : IShelf<Crate>
    {
        const string Label = """
            "Handle with care"
            """;
        static readonly int[,] Slots = { { 1, 2 }, { 3, 4 } };
        int count, limit = 0x1F;

        public Crate(int limit) : this() => this.limit = limit;
        public partial Crate();
        public partial Crate() { }
        ~Crate() { }

        public required string Owner { get => field; set => field = value.Trim(); }
        int IShelf<Crate>.this[int row] => row >>> 1;
        event Action IShelf<Crate>.Emptied { add { } remove { } }
        static Crate IShelf<Crate>.operator -(Crate shelf) => shelf;
        public void operator +=(int more) => count += more;
        public static explicit operator int(Crate crate) => checked((int)-crate.count);

        public string Describe(object? item) => item switch
        {
            Apple { Weight: > 100 and < 200, Name.Length: 5 } apple when apple.Grade != Grade.Poor => @"a ""large"" one",
            Fruit(var name, _) => $$"""{ "name": "{{name}}" }""",
            int[] and [1, .. var rest] => $"{rest.Length} more {(count > 0 ? "here" : $"of {limit}")}",
            not null => item as string ?? throw new ArgumentException(nameof(item)),
            _ => '\''.ToString(),
        };

        public async Task<List<Pair>> SortAsync(IAsyncEnumerable<Apple> incoming, int[]? sizes)
        {
            List<Apple> apples = [new(1) { Name = "First" }, .. Array.Empty<Apple>()];
            await foreach (var apple in incoming) apples.Add(apple with { Weight = sizes?[0] ?? Max(1, 2) });
            var (light, (heavy, _)) = (1, (2.5e1, "x"u8.Length));
            var lookup = new Dictionary<int, int[]> { [light] = count > 0 ? [1] : [], [2] = new[] { 3 } };
            var weigh = static int (Apple apple) => apple.Weight;
            Action log = delegate { Console.WriteLine(new { heavy, Size = lookup[2][^1..].Length }); };
            return (from apple in apples
                    join int size in sizes! on weigh(apple) equals size into matches
                    let total = matches.Sum()
                    where total is not 0
                    orderby total descending, apple.Name
                    group apple by total into batch
                    select (batch.Key, batch.First().Name)).ToList();
        }

        IEnumerable<int> Count(string text)
        {
        again:
            for (int row = 0, step = 1; row < limit; row += step)
            {
                if (!int.TryParse(text, out var parsed)) continue;
                else if (parsed < 0) goto again;
                else yield return Twice(parsed);
            }
            switch (count)
            {
                case (int)Grade.Fine or 7:
                    goto default;
                case var other when other > limit:
                    yield break;
                default:
                    do count--; while (count > 0);
                    break;
            }
#if LOCAL && !RELEASE
            try { using var reader = new System.IO.StringReader(text); }
            catch (FormatException error) when (error.Data is { Count: 0 }) { throw; }
            finally { lock (Slots) count = default; }
#else
            This is not C#.
#endif
            static T Twice<T>(T value) where T : System.Numerics.INumber<T> => value + value;
        }

        unsafe struct Tag
        {
            fixed byte code[4];

            int Read(delegate* unmanaged[Cdecl]<ref int, void> visit, int[] values)
            {
                scoped Span<int> scratch = stackalloc int[sizeof(long)];
                ref int first = ref scratch[0];
                fixed (int* start = values) return *start * typeof(Dictionary<,>).Name.Length;
            }
        }
    }

    file static class Fruits
    {
        extension<T>(IEnumerable<T> all) where T : Fruit
        {
            public bool IsFine => all.All(fruit => fruit.Grade == global::Orchard.Stock.Grade.Fine);
        }
    }
}
