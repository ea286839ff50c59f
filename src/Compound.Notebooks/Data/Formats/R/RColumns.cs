using Microsoft.Data.Analysis;

namespace Compound.Notebooks;

/// <summary>Makes a column of an R vector, as its class and attributes mean it.</summary>
internal static class RColumns
{
    public static DataFrameColumn Of(string column, RObject vector, string name, List<string> warnings)
    {
        if (vector.Values is not double[] values)
            return new StringDataFrameColumn(column, WithoutDeclaredMissing((string?[])vector.Values!, vector));
        if (vector.IsLogical)
            return new StringDataFrameColumn(column, values.Select(Logical));
        if (vector.Is("factor") && vector.Strings("levels") is { } levels)
        {
            string? Level(double code) =>
                double.IsNaN(code) ? null
                : code >= 1 && code <= levels.Length ? levels[(int)code - 1]
                : throw new InputException(
                    $"{name} is damaged: the factor {CellText.Quote(column)} has a code with no level."
                );
            return new StringDataFrameColumn(column, values.Select(Level));
        }

        if (vector.Is("Date") || vector.Is("POSIXct"))
            return RTimes.Column(column, vector, values, warnings);

        // The package bit64 keeps a long in the bits of a double.
        if (vector.Is("integer64"))
            values = Array.ConvertAll(values, x =>
                BitConverter.DoubleToInt64Bits(x) is var k && k == long.MinValue ? double.NaN : k
            );
        values = WithoutDeclaredMissing(values, vector);
        if (CodesAmongNumbers(values, vector) is [_, ..] codes)
        {
            warnings.Add(
                $"The column {CellText.Quote(column)} labels some of its values, {CellText.List(codes)}, "
                    + "but does not declare them missing, so they were read as numbers."
            );
        }

        return ColumnBuffer.Numbers(column, values);
    }

    private static string? Logical(double x) =>
        double.IsNaN(x) ? null
        : x == 0 ? "FALSE"
        : "TRUE";

    /// <summary>The package haven keeps SPSS's codes for missing values in the data, and lists them in attributes.</summary>
    private static double[] WithoutDeclaredMissing(double[] values, RObject vector)
    {
        var (codes, range) = (vector.Numbers("na_values"), vector.Numbers("na_range"));
        if (codes is null && range is null)
            return values;
        var declared = new HashSet<double>(codes ?? []);
        bool IsDeclared(double x) => declared.Contains(x) || (range is [var low, var high] && low <= x && x <= high);
        return Array.ConvertAll(values, x => IsDeclared(x) ? double.NaN : x);
    }

    private static string?[] WithoutDeclaredMissing(string?[] texts, RObject vector) =>
        vector.Strings("na_values")?.ToHashSet() is { } declared
            ? Array.ConvertAll(texts, text => declared.Contains(text) ? null : text)
            : texts;

    /// <summary>The labelled values in use, where others have no label: such as 999999 for "unknown" among amounts.</summary>
    private static List<string> CodesAmongNumbers(double[] values, RObject vector)
    {
        if (vector.Attributes.GetValueOrDefault("labels") is not { Values: double[] codes } labels)
            return [];
        var present = values.Where(x => !double.IsNaN(x)).ToHashSet();
        if (present.IsSubsetOf(codes))
            return [];
        return
        [
            .. codes
                .Zip(labels.Strings("names") ?? [])
                .Where(label => present.Contains(label.First))
                .Select(label => Prose.Of($"{label.First} ({label.Second})")),
        ];
    }
}
