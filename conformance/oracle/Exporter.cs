using System.Text.Encodings.Web;
using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Oracle;

/// <summary>Writes one unit as JSON Lines. A null symbol marks a position that has no agreed answer.</summary>
class Exporter(Unit unit, string root, TextWriter output)
{
    public static readonly JsonSerializerOptions Json = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public void Write()
    {
        WriteProject();
        foreach (var lines in unit.Files.AsParallel().AsOrdered().Select(file => Describe(file).ToList()))
            lines.ForEach(output.WriteLine);
        WriteDiagnostics();
    }

    public void WriteProject()
    {
        var defines = unit.Compilation.SyntaxTrees.FirstOrDefault()?.Options.PreprocessorSymbolNames ?? [];
        output.WriteLine(JsonSerializer.Serialize(new
        {
            record = "project",
            project = Relative(unit.ProjectPath),
            framework = unit.Framework,
            assembly = unit.Compilation.AssemblyName,
            defines = defines.Distinct().Order(StringComparer.Ordinal),
            files = unit.Files.Select(f => Relative(f.FilePath)).Order(StringComparer.Ordinal),
            projectReferences = unit.ProjectReferences.Select(Relative).Distinct().Order(StringComparer.Ordinal),
        }, Json));
    }

    public void WriteDiagnostics()
    {
        var files = unit.Files.ToHashSet();
        foreach (var diagnostic in unit.Compilation.GetDiagnostics())
        {
            if (diagnostic.Location.SourceTree is not { } file || !files.Contains(file)) continue;
            if (diagnostic.Severity < DiagnosticSeverity.Warning) continue;
            var severity = diagnostic.Severity.ToString().ToLowerInvariant();
            output.WriteLine(Record("diagnostic", diagnostic.Location, ("length", diagnostic.Location.SourceSpan.Length), ("code", diagnostic.Id), ("severity", severity), ("at", SiteOf(diagnostic))));
        }
    }

    /// <summary>Tells the two uses of a code apart; see ON_NAMES in codes.js.</summary>
    string SiteOf(Diagnostic diagnostic)
    {
        var file = diagnostic.Location.SourceTree!;
        var node = file.GetRoot().FindNode(diagnostic.Location.SourceSpan, getInnermostNodeForTie: true);
        if (node.AncestorsAndSelf().OfType<AttributeSyntax>().Any()) return "attribute";
        if (node is not ExpressionSyntax name) return "other";
        if (SyntaxFacts.IsInNamespaceOrTypeContext(name)) return "type";
        var info = unit.Compilation.GetSemanticModel(file).GetSymbolInfo(name);
        return info.CandidateSymbols.Append(info.Symbol).Any(s => s is INamespaceOrTypeSymbol) ? "type" : "other";
    }

    IEnumerable<string> Describe(SyntaxTree file)
    {
        var model = unit.Compilation.GetSemanticModel(file);
        foreach (var node in file.GetRoot().DescendantNodes())
        {
            var line = node switch
            {
                SimpleNameSyntax name => Reference(model, name),
                AttributeSyntax attribute => Attribute(model, attribute),
                _ => Declaration(model, node),
            };
            if (line != null) yield return line;
            if (Member(model, node) is { } use) yield return use;
        }
    }

    string? Declaration(SemanticModel model, SyntaxNode node)
    {
        var declares = node is MemberDeclarationSyntax and not (BaseNamespaceDeclarationSyntax or GlobalStatementSyntax)
            or VariableDeclaratorSyntax { Parent.Parent: BaseFieldDeclarationSyntax };
        if (!declares || model.GetDeclaredSymbol(node) is not { } symbol) return null;
        var location = symbol.Locations.FirstOrDefault(l => l.SourceTree == node.SyntaxTree && node.Span.Contains(l.SourceSpan));
        if (location == null) return null;
        var unagreed = node.AncestorsAndSelf().OfType<ExtensionBlockDeclarationSyntax>().Any() || HasUnboundSignature(model, node);
        var id = unagreed ? null : symbol.GetDocumentationCommentId();
        return symbol is IFieldSymbol { HasConstantValue: true } constant
            ? Record("declaration", location, ("symbol", id), ("value", Values.OfConstant(constant.ConstantValue)))
            : Record("declaration", location, ("symbol", id));
    }

    string? Attribute(SemanticModel model, AttributeSyntax attribute) =>
        Values.OfAttribute(model, attribute) is var (target, arguments)
            ? Record("attribute", attribute.Name.GetLocation(), ("target", target), ("arguments", arguments))
            : null;

    static bool HasUnboundSignature(SemanticModel model, SyntaxNode member) =>
        member is not BaseTypeDeclarationSyntax
        && member.ChildNodes()
            .Where(n => n is BaseParameterListSyntax or ExplicitInterfaceSpecifierSyntax || member is ConversionOperatorDeclarationSyntax && n is TypeSyntax)
            .SelectMany(n => n.DescendantNodesAndSelf())
            .Any(n => n is FunctionPointerTypeSyntax || n is TypeSyntax t && model.GetTypeInfo(t).Type is IErrorTypeSymbol);

    string? Reference(SemanticModel model, SimpleNameSyntax name)
    {
        if (IsNoReference(name)) return null;
        var at = name.Identifier.GetLocation();
        var symbol = model.GetSymbolInfo(name).Symbol;
        if (symbol is IMethodSymbol { MethodKind: MethodKind.Constructor } constructor) symbol = constructor.ContainingType;
        if (symbol is IAliasSymbol alias) symbol = alias.Target;
        if (symbol is not (null or INamespaceOrTypeSymbol)) return null;
        var isContextual = name.Identifier.Text is "var" or "dynamic" or "nint" or "nuint" && symbol?.Name != name.Identifier.Text;
        var id = isContextual ? null : IdOf(symbol);
        if (id == null || symbol is not INamedTypeSymbol type) return Record("reference", at, ("symbol", id));
        return Record("reference", at, ("symbol", id), ("assembly", type.ContainingAssembly.Name), ("origin", OriginOf(type)));
    }

    string? Member(SemanticModel model, SyntaxNode node)
    {
        if (Members.TokenOf(node) is not { Text: not "var" } token) return null;
        var at = token.GetLocation();
        if (model.GetSymbolInfo(node).Symbol is not { } symbol)
            return node is SimpleNameSyntax or BaseObjectCreationExpressionSyntax || model.GetTypeInfo(node).Type is null or IErrorTypeSymbol or IDynamicTypeSymbol
                ? Record("member", at, ("symbol", null))
                : null;
        if (Members.Definition(symbol) is not { } member) return null;
        if (!Members.IsAgreed(member) || Members.IsLowered(model, node)) return Record("member", at, ("symbol", null), ("isUnagreed", true));
        var origin = OriginOf(member.DeclaringSyntaxReferences.Length > 0 ? member : member.ContainingType);
        return Record("member", at, ("symbol", member.GetDocumentationCommentId()), ("assembly", member.ContainingAssembly.Name), ("origin", origin));
    }

    static string OriginOf(ISymbol symbol)
    {
        var parts = symbol.DeclaringSyntaxReferences;
        if (parts.Length == 0) return "metadata";
        return parts.All(p => !File.Exists(p.SyntaxTree.FilePath) || p.SyntaxTree.FilePath.Contains("/obj/")) ? "generated" : "source";
    }

    /// <summary>Names that declare a namespace or an alias, label an argument, or are the `global` of `global::`.</summary>
    static bool IsNoReference(SimpleNameSyntax name)
    {
        SyntaxNode whole = name;
        while (whole.Parent is QualifiedNameSyntax) whole = whole.Parent;
        return whole.Parent is BaseNamespaceDeclarationSyntax
            || name.Parent is NameEqualsSyntax or NameColonSyntax
            || name.Identifier.IsKind(SyntaxKind.GlobalKeyword);
    }

    static string? IdOf(ISymbol? symbol) => symbol switch
    {
        ITypeParameterSymbol parameter => (parameter.TypeParameterKind == TypeParameterKind.Method ? "``" : "`") + parameter.Name,
        IErrorTypeSymbol or INamespaceSymbol { IsGlobalNamespace: true } => null,
        INamedTypeSymbol or INamespaceSymbol => symbol.OriginalDefinition.GetDocumentationCommentId(),
        _ => null,
    };

    string Record(string kind, Location location, params (string Key, object? Value)[] fields)
    {
        var span = location.GetLineSpan();
        var record = new Dictionary<string, object?>
        {
            ["record"] = kind,
            ["project"] = Relative(unit.ProjectPath),
            ["framework"] = unit.Framework,
            ["file"] = Relative(span.Path),
            ["line"] = span.StartLinePosition.Line + 1,
            ["column"] = span.StartLinePosition.Character + 1,
        };
        foreach (var (key, value) in fields) record[key] = value;
        return JsonSerializer.Serialize(record, Json);
    }

    string Relative(string path) => Path.GetRelativePath(root, path).Replace('\\', '/');
}
