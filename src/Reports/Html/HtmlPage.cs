using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Constrained.Formats;
using Constrained.Markets;
using Fluid;

namespace Constrained.Reports;

/// <summary>Charts under one heading. If the choices have labels, a menu shows one choice at a time.</summary>
internal sealed record ChartSection(string Heading, string Note, IReadOnlyList<ChartChoice> Choices, string Menu = "");

internal sealed record ChartChoice(string Label, IReadOnlyList<Chart> Charts);

/// <summary>Writes a self-contained page. Its content security policy allows no request, and no script but the page's own.</summary>
internal static class HtmlPage
{
    /// <summary>Renders a template as the body of the page. Every value is HTML-encoded unless the template marks it raw.</summary>
    public static void Save(string path, string title, string template, object model)
    {
        var script = Resource("page.js");
        var context = new TemplateContext(model)
            .SetValue("title", Terminal.Escape(title))
            .SetValue("style", Resource("page.css"))
            .SetValue("script", script)
            .SetValue("scriptHash", Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script))));
        var source = Resource("page.liquid")
            .Replace("<main></main>", $"<main>\n{Resource(template)}</main>", StringComparison.Ordinal);
        var parser = new FluidParser(new FluidParserOptions { AllowFunctions = true });
        if (!parser.TryParse(source, out var page, out var error))
            throw new InconsistencyException($"the template {template} is not valid: {error}");
        var html = page.Render(context, HtmlEncoder.Create(UnicodeRanges.All));
        AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(html)));
    }

    // A browser hashes a script after it has normalised the line ends.
    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
