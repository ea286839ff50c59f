using Microsoft.Data.Analysis;

namespace Compound.Notebooks;

/// <summary>
/// Takes samples from any data frame. Column names match whatever their case and spacing.
/// Rows with a missing value are left out and counted in the sample's warnings.
/// </summary>
public static class FrameSamples
{
    /// <summary>The claim sizes in a column; by default, in the only numeric one.</summary>
    public static Sample Amounts(this DataFrame frame, string? column = null) =>
        frame.ToSample(new SampleOptions { Amount = column });

    /// <summary>The claim numbers in a column, with their frequencies if <paramref name="weight"/> names a column of them.</summary>
    public static Sample Counts(this DataFrame frame, string? column = null, string? weight = null) =>
        frame.ToSample(
            new SampleOptions { Count = column ?? ColumnChoice.OnlyNumeric(frame, "--count", weight), Weight = weight }
        );

    /// <summary>Totals, each with its number of claims.</summary>
    public static Sample Pairs(this DataFrame frame, string amount, string count) =>
        frame.ToSample(new SampleOptions { Amount = amount, Count = count });

    /// <summary>The claims in a column of bands, with the number in each if <paramref name="weight"/> names a column of them.</summary>
    public static Sample Bands(this DataFrame frame, string column, string? weight = null) =>
        frame.ToSample(new SampleOptions { Band = column, Weight = weight });

    /// <summary>Amounts, counts or pairs, however they were recorded.</summary>
    public static Sample ToSample(this DataFrame frame, SampleOptions options) =>
        new SampleReader(frame, options).Read();

    /// <summary>The rows with a number in every column; null if that is all of them.</summary>
    internal static int[]? CompleteRows(
        Provenance source,
        List<string> warnings,
        params (FrameColumn? Column, double[]? Values)[] columns
    )
    {
        bool[]? dropped = null;
        foreach (var (column, values) in columns)
        {
            var (missing, first) = (0, 0);
            for (var row = 0; row < values?.Length; row++)
            {
                if (!double.IsNaN(values[row]) || (dropped ??= new bool[values.Length])[row])
                    continue;
                dropped[row] = true;
                if (missing++ == 0)
                    first = source.Line(row);
            }

            if (missing == 0)
                continue;
            if (missing == values!.Length)
                throw new InputException(
                    string.Join(
                        ' ',
                        [$"{source.Name} has no values in the column {column!.Quoted}.", .. source.Warnings]
                    )
                );
            warnings.Add(
                missing == 1
                    ? Prose.Of($"Left out 1 row with no value in {column!.Quoted} (row {first}).")
                    : Prose.Of($"Left out {missing} rows with no value in {column!.Quoted} (the first is row {first}).")
            );
        }

        return dropped is null ? null : [.. Enumerable.Range(0, dropped.Length).Where(row => !dropped[row])];
    }
}
