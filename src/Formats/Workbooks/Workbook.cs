using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>Opens a workbook. Formulas are never run: a cell holds the value that was saved with it.</summary>
internal static class Workbook
{
    private const int CompoundFileMark = 0xD0;

    /// <summary>The sheets, none of which has been read yet. They read from <paramref name="file"/>, which must stay open.</summary>
    public static List<Sheet> Open(Stream file, string path)
    {
        if (TableFiles.Extension(path) is (".ods" or ".xlsb") and var extension)
            throw new InputException($"{path}: an {extension} workbook cannot be read. Save it as .xlsx or as CSV.");
        // An .xlsx workbook with a password is a compound file too, which the other reader knows.
        var isCompound = file.ReadByte() == CompoundFileMark;
        file.Position = 0;
        return Guarded(path, () => isCompound ? XlsSheet.All(file, path) : new XlsxPackage(file, path).Sheets());
    }

    /// <summary>Turns the failures of reading a damaged file into a sentence.</summary>
    public static T Guarded<T>(string source, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException)
        {
            throw new InputException($"{source}: this workbook has a password. Save a copy without it.");
        }
        // The libraries report a damaged file with exceptions of every kind.
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw new InputException(
                $"{source}: this cannot be read as a workbook. Save it again as .xlsx or as CSV. ({error.Message})"
            );
        }
    }
}
