namespace Shop.Catalog;

public sealed class MemoryCatalog(params Product[] products) : ICatalog
{
    private readonly Dictionary<string, Product> byCode = products.ToDictionary(product => product.Code);

    public IEnumerable<Product> Products => byCode.Values;

    public Product? Find(string code) => byCode.GetValueOrDefault(code);
}
