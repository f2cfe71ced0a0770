// A small shop that has one of everything that the queries are about.
import { project, solutionOf } from '../engine/workspace.js';

export const STORE = {
  'Store.slnx': solutionOf('Core', 'Data', 'Shop', 'Tests', 'Spare'),
  'Core/Core.csproj': project({ frameworks: 'net10.0;netstandard2.0' }),
  'Core/Item.cs': `using System;
namespace Core;
public interface IPriced { decimal Price { get; } }
[Tag("stock", Size.Large, Kinds = new[] { typeof(Money) })]
public partial class Item : IPriced, IDisposable {
  public const int Limit = 2 + 3;
  public Item() { }
  public decimal Price => 0;
  public void Dispose() { }
#if NET10_0
  public Money Modern;
#endif
}`,
  'Core/Item.Weight.cs':
    'namespace Core;\npublic partial class Item { public Money Weigh([Tag("unit")] int unit) => default; }',
  'Core/Types.cs': `namespace Core;
public struct Money { }
public enum Size { Small, Large = 4, Huge }
public class Cache { }
public class Cache<T> { public class Entry { } }
public class TagAttribute : System.Attribute {
  public TagAttribute(string name, Size size = Size.Small) { }
  public System.Type[] Kinds;
}
public class HotTagAttribute : TagAttribute { public HotTagAttribute() : base("hot") { } }`,
  'Data/Data.csproj': project({ references: ['Core'] }),
  'Data/OrderRepository.cs':
    'namespace Data;\npublic class OrderRepository { public Core.Item Find() => null; }\npublic class Order { }',
  'Shop/Shop.csproj': project({ references: ['Data', 'Spare'] }),
  'Shop/Cart.cs': `using Core;
using Thing = Core.Item;
namespace Shop;
[HotTag] public class Cart {
  Data.OrderRepository orders;
  Cache<Item>.Entry entry;
  public void Add(Item item) { }
  public void Add(Item item, int count) { _ = new Thing(); }
  public void Add<T>(System.Collections.Generic.List<T> items) { }
}
public class Book : Item { }
public class Atlas : Book, IPriced { }
public class Order { }`,
  'Tests/Tests.csproj': project({ references: ['Shop'], properties: '<IsTestProject>true</IsTestProject>' }),
  'Tests/CartTests.cs': 'class CartTests { Shop.Cart cart; }',
  'Spare/Spare.csproj': project(),
  'Spare/Bolt.cs': 'namespace Spare;\npublic class Bolt { }',
};

/** A solution of the projects named, each `[references, files, options]`. */
export function solutionWith(projects) {
  const files = { 'All.slnx': solutionOf(...Object.keys(projects)) };
  for (const [name, [references, sources, options]] of Object.entries(projects)) {
    files[`${name}/${name}.csproj`] = project({ references, ...options });
    for (const [file, text] of Object.entries(sources)) files[`${name}/${file}`] = text;
  }
  return files;
}

export const placeOf = ({ file, line, column }) => `${file}:${line}:${column}`;
