#:property PublishAot=false

// What .ci/check-archives needs on the Windows side: a user's mechanism, and a stand-in for Excel.
using System.Diagnostics;
using System.Text.Json.Nodes;

// `hold FILE PROGRAM ARGUMENT...` runs the program while the file is open as Excel opens a workbook.
if (args is ["hold", var file, var program, .. var arguments])
{
    using var held = new FileStream(file, FileMode.Open, FileAccess.ReadWrite, FileShare.Read);
    using var process = Process.Start(program, arguments);
    process.WaitForExit();
    return process.ExitCode;
}

// Otherwise it is serial dictatorship in the students' order, for `verify --command`.
while (Console.ReadLine() is { } line)
{
    var market = JsonNode.Parse(line)!;
    var seats = market["schools"]!
        .AsArray()
        .ToDictionary(school => (string)school!["name"]!, school => (int)school!["capacity"]!);
    var matching = new JsonObject();
    foreach (var student in market["students"]!.AsArray())
    {
        var choice = student!["preferences"]!
            .AsArray()
            .Select(name => (string)name!)
            .FirstOrDefault(name => seats[name] > 0);
        if (choice is not null)
            seats[choice]--;
        matching[(string)student["name"]!] = choice;
    }
    Console.WriteLine(new JsonObject { ["matching"] = matching }.ToJsonString());
}
return 0;
