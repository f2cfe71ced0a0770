// The solution that the servers' tests share, and the starting of a language server in a workspace.
import { CLI, project, solutionOf, Workspace } from '../engine/workspace.js';
import { LspClient } from './lsp-client.js';

const PROPERTIES = '<ImplicitUsings>enable</ImplicitUsings><Nullable>enable</Nullable>';

export const SHOP = {
  'Shop.slnx': solutionOf('Core', 'Shop'),
  'Core/Core.csproj': project({ properties: PROPERTIES }),
  'Core/Item.cs': `namespace Core;

public interface IPriced
{
    /// <summary>The price with <paramref name="tax"/> added.</summary>
    /// <param name="tax">A share, such as 0.2.</param>
    decimal Price(decimal tax);
}

/// <summary>Something for sale.</summary>
public class Item : IPriced
{
    public Item(string name) { Name = name; }
    public string Name { get; }
    public string? Note { get; set; }
    public int Weight;
    private int secret;
    public static Item Free => new Item("free");
    /// <inheritdoc/>
    public virtual decimal Price(decimal tax) => 1 + tax;
}

public static class Labels
{
    public static string Label(this IPriced priced, int width = 8) => "";
    public static string Shout(this string text) => text;
}

public record Money(decimal Amount);
public enum Size { Small, Large }
`,
  'Core/Tools/Scale.cs': 'namespace Core.Tools;\npublic class Scale { }\n',
  'Shop/Shop.csproj': project({ references: ['Core'], properties: PROPERTIES }),
  'Shop/Book.cs': `using Core;
namespace Shop;
class Book(string title) : Item(title)
{
    public override decimal Price(decimal tax) => title.Length + base.Price(tax);
}
`,
  'Shop/Cart.cs': `using Core;

namespace Shop;

class Cart<TTag>
{
    private readonly List<Item> items = new();
    public TTag? Tag { get; set; }

    public void Add(Item item) => items.Add(item);
    public void Add(Item item, int count) { }

    public decimal Total(decimal rate)
    {
        var total = 0m;
        foreach (var item in items) total += item.Price(tax: rate);
        var weights = items.Sum(each => each.Weight);
        // here
        return total + weights;
    }

    public void Fill()
    {
        Add(new Item("pen"), 2);
        var pair = new { Cost = new Money(1).Amount };
        Console.WriteLine(pair.Cost);
        int Twice(int number) => number * 2;
        again: if (Twice(1) > 2) goto again;
    }
}
`,
};

export async function startServer(workspace, { input = [], capabilities, parameters, root = workspace.root } = {}) {
  const env = { ...process.env, ...workspace.environment, SHARPWATCH_DEBUG: '1' };
  const client = new LspClient(root, [process.execPath, CLI, 'lsp', '--workers', '0', ...input], env);
  (workspace.clients ??= []).push(client);
  if (capabilities !== null) client.server = await client.initialize(capabilities, parameters);
  return client;
}

export async function dispose(workspace) {
  for (const { child, ended } of workspace.clients ?? []) await (child.kill('SIGKILL'), ended);
  await workspace.dispose();
}

/** Makes a test function that is given a workspace of its own, whose servers end with it. */
export function withServers(files, body) {
  return async () => {
    const workspace = new Workspace(files);
    try {
      await body(workspace);
    } finally {
      await dispose(workspace);
    }
  };
}

/** Gives the tests of a suite one server, as `client`, with its `workspace`. */
export function shareServer(test, files, options) {
  test.before(async (context) => {
    context.workspace = new Workspace(files);
    context.client = await startServer(context.workspace, options);
  });
  test.after(({ workspace }) => dispose(workspace));
}
