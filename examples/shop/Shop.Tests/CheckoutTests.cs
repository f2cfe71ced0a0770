using Shop.Catalog;
using Shop.Orders;
using Shop.Orders.Discounts;

namespace Shop.Tests;

internal static class CheckoutTests
{
    private static readonly ICatalog Teas = new MemoryCatalog(new Product("tea", "Tea", Category.Tea, new Money(2m)));

    [Test("a small order pays the full price")]
    public static bool SmallOrder() => TotalOf(3, new BulkDiscount()) == new Money(6m);

    [Test("ten of a product cost a tenth less")]
    public static bool BulkOrder() => TotalOf(10, new BulkDiscount()) == new Money(18m);

    [Test("only the best discount counts")]
    public static bool BestDiscount() =>
        TotalOf(10, new BulkDiscount(), new CategorySale(Category.Tea)) == new Money(15m);

    private static Money TotalOf(int quantity, params IDiscount[] discounts)
    {
        var cart = new Cart(Teas);
        cart.Add("tea", quantity);
        return new Checkout(discounts).Place(cart).Total;
    }
}
