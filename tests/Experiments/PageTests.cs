using System.Text.Json;
using System.Xml.Linq;
using Constrained.Reports;
using FsCheck.Fluent;

namespace Constrained.Tests;

public sealed class PageTests : IDisposable
{
    private const string Script = "</script><script>alert(1)</script>",
        Image = "\"><img src=x onerror=alert(2)>",
        Odd = "{{ title }} &amp; \u0007\uffff";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [FactNeeding(Browser.Program)]
    public async Task The_compare_page_keeps_names_as_text_searches_and_saves_charts()
    {
        var market = new MarketBuilder()
            .AddStudent("山田 花子", [Image, "情報研", Odd])
            .AddStudent(Script, ["情報研", Image, Odd])
            .AddSchool("情報研", 1, ["山田 花子", Script])
            .AddSchool(Image, 1, [Script, "山田 花子"])
            .AddSchool(Odd, 1, [Script, "山田 花子"], minimum: 1)
            .Build();
        Tool.Run("compare", scratch.Write("<b>.json", market), "--html", scratch["page.html"]).Exits(0);
        await using var browser = await Browser.Open(scratch["page.html"], scratch);

        Assert.Equal(["No matching is both fair and strongly nonwasteful."], await browser.Texts("h1"));
        Assert.Contains(Script, Assert.Single(await browser.Texts("#conflict")));
        Assert.Equal("<b>.json", await browser.Page.GetTitleAsync());
        Assert.Equal(
            0,
            await browser.Page.EvaluateExpressionAsync<int>("document.images.length + document.scripts.length - 2")
        );
        Assert.Equal(["山田 花子", Script], await browser.Texts("#students tbody th"));
        await browser.Page.TypeAsync("#search", "山田\u3000花");
        Assert.Equal(["山田 花子"], await browser.Texts("#students tbody th"));
        Assert.Equal(["1 of 2 students"], await browser.Texts("#found"));

        await browser.Page.SelectAsync("select", "msda");
        Assert.Equal(
            ["Seats filled by school: msda"],
            (await browser.Texts("svg > text")).Where(title => title.StartsWith("Seats", StringComparison.Ordinal))
        );
        var svg = await browser.Save("seats-filled-by-school-msda.svg");
        Assert.Equal(XName.Get("svg", "http://www.w3.org/2000/svg"), svg.Root.Name);
        Assert.Superset(
            new HashSet<string> { "情報研", "School", "Students", "Minimum" },
            svg.Descendants().Select(element => element.Value).ToHashSet()
        );
        Assert.Contains(Image, svg.Root.Value);
        AssertQuiet(browser);
    }

    [FactNeeding(Browser.Program)]
    public async Task The_simulate_page_draws_curves_with_intervals()
    {
        var experiment = scratch.Write(
            "e.json",
            $$"""
            { "title": {{JsonSerializer.Serialize("実験 " + Script)}}, "market": { "students": 20, "schools": 4 },
              "sweep": { "minimum": [1, 2, 4], "alpha": [0.3, 0.6] }, "mechanisms": ["esda", "msda"], "markets": 5 }
            """
        );
        Tool.Run("simulate", experiment, "--html", scratch["page.html"]).Exits(0);
        await using var browser = await Browser.Open(scratch["page.html"], scratch);

        Assert.Equal(["実験 " + Script], await browser.Texts("h1"));
        await browser.Page.SelectAsync("select", "4");
        Assert.Contains("Rank distribution, minimum 4, alpha 0.6", await browser.Texts("svg > text"));
        var svg = await browser.Save("envious-students-alpha-0.6.svg");
        var corners = svg.Descendants()
            .Where(element => element.Attribute("points") is not null)
            .Select(element => (element.Name.LocalName, element.Attribute("points").Value.Split(' ').Length))
            .ToList();
        Assert.Equal(
            (2, 2),
            (corners.Count(shape => shape == ("polyline", 3)), corners.Count(shape => shape == ("polygon", 6)))
        );
        Assert.Contains("Students with justified envy (%)", svg.Root.Value);
        AssertQuiet(browser);
    }

    [Fact]
    public void Any_market_gives_a_page_whose_charts_have_finite_coordinates() =>
        Seeded.ForAll(SmallMarkets.Any(4, 3), 40, market =>
        {
            Assert.NotEqual(
                70,
                Tool.Run(
                    "compare",
                    scratch.Write("m.json", market),
                    "--time-limit",
                    "0",
                    "--html",
                    scratch["page.html"]
                ).Exit
            );
            Assert.DoesNotMatch("NaN|Infinity|∞|(width|height)=\"-", File.ReadAllText(scratch["page.html"]));
            File.Delete(scratch["page.html"]);
        });

    [Fact]
    public void An_axis_covers_its_range_with_a_few_distinct_ticks() =>
        Seeded.ForAll(Gen.Choose(0, 9999).Three(), 500, draw =>
        {
            var scale = Math.Pow(10, (draw.Item3 % 8) - 4);
            var (least, most) = (draw.Item1 * scale, (draw.Item1 + draw.Item2) * scale);
            var axis = Axis.Covering("", least, most);
            Assert.True(axis.Fraction(least) > -1e-6 && axis.Fraction(most) < 1 + 1e-6);
            Assert.InRange(axis.Ticks.Count, 2, 9);
            Assert.Distinct(axis.Ticks.Select(tick => tick.Label));
        });

    private void AssertQuiet(Browser browser)
    {
        Assert.Equal([new Uri(scratch["page.html"]).AbsoluteUri], browser.Requests);
        Assert.Empty(browser.Faults);
    }
}
