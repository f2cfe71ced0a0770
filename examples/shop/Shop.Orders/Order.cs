using Shop.Catalog;

namespace Shop.Orders;

public sealed record OrderLine(Product Product, int Quantity)
{
    public Money Total => Product.Price * Quantity;
}

public sealed record Order(IReadOnlyList<OrderLine> Lines, Money Saving, Money Total);
