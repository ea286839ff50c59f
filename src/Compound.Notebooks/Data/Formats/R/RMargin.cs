using Microsoft.Data.Analysis;

namespace Compound.Notebooks;

/// <summary>The last row that R's addmargins gives a table.</summary>
internal static class RMargin
{
    /// <summary>The columns without their last row, if that is called Sum or Total and is the sum of the others.</summary>
    public static List<DataFrameColumn> Remove(List<DataFrameColumn> columns, string? lastName, List<string> warnings)
    {
        if (columns is not [{ Length: > 2 and var rows }, ..])
            return columns;
        var labels = columns.OfType<StringDataFrameColumn>().Select(column => column[rows - 1]).Append(lastName);
        var numbers = columns.OfType<PrimitiveDataFrameColumn<double>>().ToList();
        if (!labels.Any(label => label is "Sum" or "Total") || numbers is [] || !numbers.TrueForAll(EndsInItsSum))
            return columns;

        warnings.Add(Prose.Of($"Left out row {rows}, taken for totals rather than data."));
        var others = new Int32DataFrameColumn("rows", Enumerable.Range(0, (int)rows - 1));
        return columns.ConvertAll(column => column.Clone(others));
    }

    private static bool EndsInItsSum(PrimitiveDataFrameColumn<double> column) =>
        RowSums.AddsUp(column.SkipLast(1).Sum() ?? 0, column[column.Length - 1] ?? 0, rounding: 0);
}
