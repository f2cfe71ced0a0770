using Shop.App;
using Shop.Catalog;
using Shop.Orders;
using Shop.Orders.Discounts;

ICatalog catalog = Stock.Load();
var cart = new Cart(catalog);
cart.Add("sencha", 2);
cart.Add("mug");

var checkout = new Checkout(new BulkDiscount(), new CategorySale(Category.Tea));
Receipt.Print(checkout.Place(cart), Console.Out);
