using Shop.Orders;

namespace Shop.App;

internal static class Receipt
{
    public static void Print(Order order, TextWriter output)
    {
        foreach (OrderLine line in order.Lines)
            output.WriteLine($"{line.Quantity,3} x {line.Product.Name,-20} {line.Total,12}");
        output.WriteLine($"You save {order.Saving} and pay {order.Total}.");
    }
}
