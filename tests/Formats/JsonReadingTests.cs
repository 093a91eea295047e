namespace Constrained.Tests;

public class JsonReadingTests
{
    [Fact]
    public void All_errors_are_reported_at_once_in_the_order_of_the_file()
    {
        var problems = Assert
            .Throws<InputException>(() =>
                MarketFile.Parse(
                    """
                    { "students": [
                      { "name": "s1", "preferences": ["Visoin"] },
                      { "name": "s1", "preferences": [] } ],
                      "schools": [ { "name": "Vision", "capacity": 1.5 },
                      { "name": "Power", "capacity": 1, "minimun": 1 },
                      { "name": "Optics", "capacity": 1, "minimum": 2 } ] }
                    """
                )
            )
            .Problems;
        string[] causes =
        [
            "Did you mean \"Vision\"?",
            "two students named \"s1\"",
            "whole number",
            "Did you mean \"minimum\"?",
            "above its capacity",
        ];
        Assert.Equal(causes.Length, problems.Count);
        Assert.All(causes.Index(), cause =>
            Assert.Matches(
                $"line {cause.Index + 2}, .*{System.Text.RegularExpressions.Regex.Escape(cause.Item)}",
                problems[cause.Index]
            )
        );
    }

    [Theory]
    [InlineData("", "not valid JSON")]
    [InlineData("[]", "must be an object")]
    [InlineData("""{"format": 3, "new": 1}""", "newer version")]
    [InlineData("""{"students": []}""", "lacks \"schools\"")]
    [InlineData("""{"students": [], "students": [], "schools": []}""", "twice")]
    [InlineData("""{"students": [], "schools": []} {}""", "not valid JSON")]
    [InlineData(
        """{"students": [{"name": "s", "preferences": ["c", "c"]}], "schools": [{"name": "c", "capacity": 1}]}""",
        "lists school \"c\" twice"
    )]
    [InlineData(
        """{"students": [{"name": "s", "preferences": []}], "schools": [], "masterList": []}""",
        "leaves out \"s\""
    )]
    [InlineData("""{"students": [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[""", "depth of 32")]
    public void Bad_markets_are_refused_with_their_cause(string json, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => MarketFile.Parse(json)).Message);

    [Fact]
    public void An_error_beyond_the_first_buffer_has_the_right_place()
    {
        var students = string.Concat(
            Enumerable.Range(0, 5000).Select(index => $$"""{"name": "学生{{index}}", "preferences": []},""" + "\n")
        );
        var json = $$"""{"schools": [], "students": [{{students}}{"name": "é", "preferences": ["x"]}]}""";
        Assert.Contains("line 5001, column 31", Assert.Throws<InputException>(() => MarketFile.Parse(json)).Message);
    }
}
