using Shop.Catalog;

namespace Shop.App;

internal static class Stock
{
    public static ICatalog Load() =>
        new MemoryCatalog(
            new Product("sencha", "Sencha, 100 g", Category.Tea, new Money(6.40m)),
            new Product("mocha", "Mocha beans, 250 g", Category.Coffee, new Money(8.90m)),
            new Product("mug", "Stoneware mug", Category.Crockery, new Money(12m)));
}
