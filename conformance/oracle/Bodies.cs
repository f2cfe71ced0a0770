using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Oracle;

/// <summary>
/// Says how to put a statement first in each method of one framework: replace the text from <c>start</c> to <c>end</c>
/// with <c>before</c>, the statement and <c>after</c>.
/// </summary>
static class Bodies
{
    public static async Task Write(string path, string framework, TextWriter output)
    {
        var root = Units.RootOf(path);
        var projects = (await Units.Open(path)).Projects.Where(p => p.Language == LanguageNames.CSharp && Units.FrameworkOf(p) == framework);
        foreach (var document in Units.InNewestFramework(projects))
        {
            var model = (await document.GetSemanticModelAsync())!;
            foreach (var method in model.SyntaxTree.GetRoot().DescendantNodes().OfType<MethodDeclarationSyntax>())
            {
                var symbol = model.GetDeclaredSymbol(method)!;
                if (EditOf(method, symbol) is not var (start, end, before, after)) continue;
                output.WriteLine(JsonSerializer.Serialize(new
                {
                    symbol = symbol.GetDocumentationCommentId(),
                    project = Units.Relative(root, document.Project.FilePath!),
                    file = Units.Relative(root, document.FilePath!),
                    start,
                    end,
                    before,
                    after,
                }, Exporter.Json));
            }
        }
    }

    static (int Start, int End, string Before, string After)? EditOf(MethodDeclarationSyntax method, IMethodSymbol symbol)
    {
        if (method.Body is { OpenBraceToken.Span.End: var position }) return (position, position, "", "");
        // A block cannot be made of an expression that `#if` divides.
        if (method.ExpressionBody is not { Expression: var value } arrow || arrow.ContainsDirectives || method.SemicolonToken.ContainsDirectives) return null;
        var givesNothing = symbol.ReturnsVoid || value is ThrowExpressionSyntax || symbol is { IsAsync: true, ReturnType: INamedTypeSymbol { Arity: 0 } };
        return (arrow.SpanStart, method.SemicolonToken.Span.End, "{", $"{(givesNothing ? "" : "return ")}{value}; }}");
    }
}
