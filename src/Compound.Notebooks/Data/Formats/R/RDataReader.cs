using System.Text;
using Microsoft.Data.Analysis;

namespace Compound.Notebooks;

/// <summary>Makes a table of a data frame, matrix, one-way table or vector in an .rda or .rds file.</summary>
internal static class RDataReader
{
    public static ClaimsTable Read(byte[] bytes, string name, string? compression, ReadOptions options)
    {
        var parser = new RParser(bytes, name, options.Encoding is null ? null : TextDecoder.Named(options.Encoding));
        var (key, value) = Choose(parser.Parse(), name, options.Sheet);
        var warnings = new List<string>();
        if (parser.HasMore)
            warnings.Add("More follows the R data in the file. It was left out, as R leaves it out.");
        value = RTimes.Flatten(value);
        var parts = Parts(value, key.Length == 0 ? "value" : key, name);
        if (
            parts is [(_, { Values: double[] numbers })]
            && RowNames(value!) is { } labels
            && labels.Length == numbers.Length
        )
            AddNames(parts, labels, numbers, warnings);
        if (parts.Count == 0)
            throw new InputException(
                $"{name} holds no data frame or vector{(key.Length == 0 ? "" : " in " + CellText.Quote(key))}."
            );

        var rows = parts[0].Value!.Values!.Length;
        if (rows == 0)
            throw new InputException($"{name} has no rows of data.");
        ReadLimits.Check(name, rows, parts.Count);
        var names = TableBuilder.Names(parts.ConvertAll(part => part.Name));
        var columns = new List<DataFrameColumn>();
        for (var i = 0; i < parts.Count; i++)
        {
            if (IsVector(parts[i].Value) && parts[i].Value!.Values!.Length == rows)
                columns.Add(RColumns.Of(names[i], parts[i].Value!, name, warnings));
            else
                warnings.Add(
                    $"Left out the column {CellText.Quote(names[i])}, which does not hold one plain value for each row."
                );
        }

        columns = RMargin.Remove(columns, RowNames(value!)?.LastOrDefault(), warnings);
        var what = key.Length == 0 ? "an R object" : $"the object {CellText.Quote(key)} of an R data file";
        return new ClaimsTable(
            columns,
            new Provenance(name, $"Read as {what} ({compression ?? "not compressed"}).")
            {
                Warnings = warnings,
                Notations = names.ToDictionary(column => column, _ => new Notation(options.DecimalMark, options.Dates)),
            }
        );
    }

    private static bool IsVector(RObject? value) => value?.Values is double[] or string?[];

    private static (string Name, RObject? Value) Choose(
        List<(string Name, RObject? Value)> objects,
        string name,
        string? wanted
    )
    {
        if (objects.Count == 0)
            throw new InputException($"{name} holds no R objects.");
        if (objects is [("", _)])
            return objects[0];
        if (wanted is not null)
            return objects[SheetChoice.Index(objects.ConvertAll(item => item.Name), wanted, name, "object")];

        var data = objects.FindAll(item =>
            !item.Name.StartsWith('.') && (item.Value?.Values is RObject?[] || item.Value?.Values?.Length > 1)
        );
        return data.Count > 1
                ? throw new InputException(
                    $"{name} holds {CellText.List(data.ConvertAll(item => item.Name))}; choose with {Notation.SheetOption}."
                )
            : data.Count == 1 ? data[0]
            : objects[0];
    }

    /// <summary>An object's columns, from the first that is a plain vector.</summary>
    private static List<(string? Name, RObject? Value)> Parts(RObject? value, string key, string name)
    {
        if (value?.Values is RObject?[] items)
        {
            var names = value.Strings("names");
            var parts = items
                .Select((item, i) => (Name: names?.ElementAtOrDefault(i), Value: RTimes.Flatten(item)))
                .ToList();
            var first = parts.FindIndex(part => IsVector(part.Value) && !part.Value!.Attributes.ContainsKey("dim"));
            return first < 0 ? [] : [.. parts[first..], .. parts[..first]];
        }

        if (!IsVector(value))
            return [];
        var (values, labels) = (value!.Values!, value.Attributes.GetValueOrDefault("dimnames")?.Values as RObject?[]);
        switch (value.Numbers("dim"))
        {
            case { Length: 1 } when value.Is("table") && labels is [{ Values: string?[] } levels]:
                return [("value", levels), ("frequency", value)];
            case [>= 1 and var rows, >= 1 and var columns] when rows * columns == values.Length:
                ReadLimits.Check(name, (long)rows, (long)columns);
                var headings = labels is [_, { Values: string?[] given }] ? given : [];
                return
                [
                    .. Enumerable
                        .Range(0, (int)columns)
                        .Select(j => (headings.ElementAtOrDefault(j), Slice(value, j, (int)rows))),
                ];
            case { Length: > 2 }:
                return [];
            default:
                return [(key, value)];
        }
    }

    private static RObject? Slice(RObject matrix, int column, int rows)
    {
        var range = (column * rows)..((column + 1) * rows);
        return matrix with
        {
            Values = matrix.Values is double[] numbers ? numbers[range] : ((string?[])matrix.Values!)[range],
        };
    }

    /// <summary>The names of a vector's elements, or of the rows of an array or a data frame, where they are text.</summary>
    private static string?[]? RowNames(RObject value) =>
        value.Values is RObject?[] ? value.Strings("row.names")
        : value.Attributes.GetValueOrDefault("dimnames")?.Values is RObject?[] and [var rows, ..]
            ? rows?.Values as string?[]
        : value.Strings("names");

    /// <summary>
    /// Gives a lone column its names as another. In c(table(claims)) they are the data, and the values only their frequencies,
    /// so where both could be meant the user has to choose.
    /// </summary>
    private static void AddNames(
        List<(string? Name, RObject? Value)> parts,
        string?[] labels,
        double[] values,
        List<string> warnings
    )
    {
        var couldBeFrequencies = values.All(x => double.IsNaN(x) || (x >= 0 && double.IsInteger(x)));
        var hasNumbers = labels.Any(label => NumberText.Parse(Encoding.UTF8.GetBytes(label ?? "")).IsNumber);
        if (hasNumbers && !couldBeFrequencies)
        {
            warnings.Add("Left out the names of the values, which are numbers too.");
            return;
        }

        parts.Insert(0, ("names", new RObject(labels)));
        if (hasNumbers)
            warnings.Add(
                "The names are numbers. If the values are their frequencies, use the names, with the values as --weight."
            );
    }
}
