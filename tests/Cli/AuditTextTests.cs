namespace Constrained.Tests;

public sealed class AuditTextTests
{
    [Fact]
    public void Closed_schools_types_and_fixed_students_are_shown()
    {
        using var scratch = new Scratch();
        var market = scratch.Write(
            "market.json",
            """
            { "format": 2,
              "students": [{ "name": "Ann", "type": "math", "preferences": ["Optics"] },
                           { "name": "Bo", "type": "cs", "fixed": "Optics", "preferences": [] }],
              "schools": [{ "name": "Optics", "capacity": 3, "minimum": 2, "mayClose": true, "priorities": ["Ann"] },
                          { "name": "Power", "capacity": 3, "minimum": 2, "mayClose": true, "priorities": [] }],
              "regions": [{ "name": "Math seats", "schools": ["Optics"], "type": "math", "capacity": 1 }] }
            """
        );
        var text = Tool.Run("solve", market, "--fill-lists").Exits(0).Out;
        Assert.Contains(
            """
            School  Filled                     By type         Students
            Optics  2 of 3, minimum 2 if open  math: 1, cs: 1  Ann, Bo (fixed)
            Power   0 of 3, closed

            Region      Filled  Counts
            Math seats  1 of 1  type math

            Rank      1  fixed  none
            Students  1  1      0
            Rank sum: 1
            """,
            text
        );
    }
}
