using Shop.Catalog;
using Shop.Orders.Discounts;

namespace Shop.Orders;

public sealed class Checkout(params IDiscount[] discounts)
{
    /// <summary>Discounts do not add up: the best one counts.</summary>
    public Order Place(Cart cart)
    {
        Money saving = discounts
            .Select(discount => discount.SavingOn(cart))
            .Append(Money.Zero)
            .MaxBy(money => money.Amount);
        return new Order([.. cart.Lines], saving, cart.Subtotal - saving);
    }
}
