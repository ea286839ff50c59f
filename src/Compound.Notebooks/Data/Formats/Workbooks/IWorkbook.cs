namespace Compound.Notebooks;

/// <summary>The sheets of a workbook, whatever its format.</summary>
internal interface IWorkbook
{
    IReadOnlyList<(string Name, bool IsVisible)> Sheets { get; }

    /// <summary>A sheet's cells, stopping once there are <paramref name="mostRows"/> rows that hold something.</summary>
    SheetCells Read(int sheet, int mostRows);
}
