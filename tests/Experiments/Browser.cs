using System.Collections.Concurrent;
using System.Xml.Linq;
using PuppeteerSharp;

namespace Constrained.Tests;

/// <summary>A local file open in headless Chromium, with every request, dialog and error that it caused.</summary>
internal sealed class Browser(IBrowser browser, IPage page, string downloads) : IAsyncDisposable
{
    public const string Program = "chromium";

    public IPage Page => page;

    public ConcurrentQueue<string> Requests { get; } = new();

    public ConcurrentQueue<string> Faults { get; } = new();

    public static async Task<Browser> Open(string file, Scratch scratch)
    {
        string[] quiet =
        [
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
        ];
        var browser = await Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = Environment
                    .GetEnvironmentVariable("PATH")
                    .Split(Path.PathSeparator)
                    .Select(folder => Path.Combine(folder, Program))
                    .First(File.Exists),
                // Chromium does not start as root with its sandbox on.
                Args = Environment.IsPrivilegedProcess ? [.. quiet, "--no-sandbox"] : quiet,
                DefaultViewport = new ViewPortOptions { Width = 1200, Height = 900 },
                Timeout = 120_000,
            }
        );
        var open = new Browser(
            browser,
            await browser.NewPageAsync(),
            Directory.CreateDirectory(scratch["downloads"]).FullName
        );
        await open.Load(file);
        return open;
    }

    public Task<string[]> Texts(string selector) =>
        page.EvaluateFunctionAsync<string[]>(
            "selector => [...document.querySelectorAll(selector)].filter(each => each.checkVisibility()).map(each => each.textContent)",
            selector
        );

    /// <summary>Clicks the button of a chart and parses the file that the browser saves.</summary>
    public async Task<XDocument> Save(string name)
    {
        await page.ClickAsync($"button[data-file='{name}']");
        var path = Path.Combine(downloads, name);
        for (var attempt = 0; attempt < 1200 && new FileInfo(path) is not { Exists: true, Length: > 0 }; attempt++)
            await Task.Delay(50);
        return XDocument.Load(path);
    }

    public ValueTask DisposeAsync() => browser.DisposeAsync();

    private async Task Load(string file)
    {
        page.Request += (_, sent) => Requests.Enqueue(sent.Request.Url);
        page.PageError += (_, error) => Faults.Enqueue(error.Message);
        page.Console += (_, logged) => Faults.Enqueue(logged.Message.Text);
        page.Dialog += (_, shown) =>
        {
            Faults.Enqueue(shown.Dialog.Message);
            _ = shown.Dialog.Dismiss();
        };
        await page.Client.SendAsync(
            "Browser.setDownloadBehavior",
            new { behavior = "allow", downloadPath = downloads }
        );
        await page.GoToAsync(new Uri(file).AbsoluteUri);
    }
}
