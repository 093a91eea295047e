using System.Text;

namespace Constrained.Cli;

/// <summary>Has a Windows console read the output as UTF-8. The setting outlives the process, so it is put back.</summary>
internal sealed class ConsoleEncoding : IDisposable
{
    private readonly Encoding? before;

    public ConsoleEncoding()
    {
        if (!OperatingSystem.IsWindows())
            return;
        // Without these, the runtime takes a code page such as 932 for UTF-8 and could not put it back.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        before = Console.OutputEncoding;
        Set(new UTF8Encoding(encoderShouldEmitUTF8Identifier: false));
    }

    public void Dispose()
    {
        if (before is not null)
            Set(before);
    }

    private static void Set(Encoding encoding)
    {
        try
        {
            Console.OutputEncoding = encoding;
        }
        catch (IOException)
        {
            // There is no console, so the bytes go out as they are.
        }
    }
}
