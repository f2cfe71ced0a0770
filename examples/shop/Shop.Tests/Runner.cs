using System.Reflection;

namespace Shop.Tests;

[AttributeUsage(AttributeTargets.Method)]
internal sealed class TestAttribute(string claim) : Attribute
{
    public string Claim => claim;
}

/// <summary>Stands in for a test framework, so that the solution needs no packages.</summary>
internal static class Runner
{
    private static int Main()
    {
        int failures = 0;
        foreach (MethodInfo method in typeof(CheckoutTests).GetMethods())
        {
            if (method.GetCustomAttribute<TestAttribute>() is not { } test)
                continue;
            bool holds = method.Invoke(null, null) is true;
            Console.WriteLine($"{(holds ? "ok" : "FAILED")}: {test.Claim}");
            failures += holds ? 0 : 1;
        }
        return failures;
    }
}
