using System.ComponentModel;
using Shop.Catalog;

namespace Shop.Orders.Discounts;

public abstract class LineDiscount(decimal rate) : IDiscount
{
    public Money SavingOn(Cart cart) =>
        cart.Lines.Where(AppliesTo).Aggregate(Money.Zero, (sum, line) => sum + line.Total * rate);

    protected abstract bool AppliesTo(OrderLine line);
}

[Description("10% off ten or more of a product")]
public sealed class BulkDiscount() : LineDiscount(0.10m)
{
    public const int LeastQuantity = 10;

    protected override bool AppliesTo(OrderLine line) => line.Quantity >= LeastQuantity;
}

[Description("25% off one category")]
public sealed class CategorySale(Category category) : LineDiscount(0.25m)
{
    protected override bool AppliesTo(OrderLine line) => line.Product.Category == category;
}
