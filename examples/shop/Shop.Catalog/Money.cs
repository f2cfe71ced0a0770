namespace Shop.Catalog;

public readonly record struct Money(decimal Amount)
{
    public static readonly Money Zero = new(0);

    public static Money operator +(Money left, Money right) => new(left.Amount + right.Amount);

    public static Money operator -(Money left, Money right) => new(left.Amount - right.Amount);

    public static Money operator *(Money price, decimal factor) => new(Math.Round(price.Amount * factor, 2));

    public override string ToString() => $"{Amount:0.00} EUR";
}
