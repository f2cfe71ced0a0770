using Shop.Catalog;

namespace Shop.Orders;

public sealed class Cart
{
    private readonly ICatalog catalog;
    private readonly List<OrderLine> lines = [];

    public Cart(ICatalog catalog) => this.catalog = catalog;

    public IReadOnlyList<OrderLine> Lines => lines;

    public Money Subtotal => lines.Aggregate(Money.Zero, (sum, line) => sum + line.Total);

    public void Add(string code, int quantity = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(quantity);
        Product product = catalog.Find(code) ?? throw new KeyNotFoundException($"No product has the code {code}.");
        lines.Add(new OrderLine(product, quantity));
    }
}
