namespace Constrained.Formats;

/// <summary>Cells that say yes or no.</summary>
internal static class YesNo
{
    public static bool IsAnswer(string cell) => Read(cell) is not null;

    /// <summary>Null if the cell says neither.</summary>
    public static bool? Read(string cell) =>
        CellText.Key(cell) switch
        {
            "yes" or "y" or "true" or "1" or "○" or "〇" or "◯" or "✓" or "✔" or "はい" or "可" => true,
            "no" or "n" or "false" or "0" or "×" or "✕" or "いいえ" or "不可" => false,
            _ => null,
        };
}
