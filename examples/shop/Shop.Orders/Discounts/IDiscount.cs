using Shop.Catalog;

namespace Shop.Orders.Discounts;

public interface IDiscount
{
    Money SavingOn(Cart cart);
}
