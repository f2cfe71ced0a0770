namespace Shop.Catalog;

/// <summary>What the shop sells.</summary>
public interface ICatalog
{
    IEnumerable<Product> Products { get; }

    Product? Find(string code);
}
