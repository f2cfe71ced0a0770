namespace Shop.Catalog;

public enum Category
{
    Tea,
    Coffee,
    Crockery,
}

public sealed record Product(string Code, string Name, Category Category, Money Price);
