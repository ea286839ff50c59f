namespace Compound.Notebooks;

/// <summary>How a date such as 03/04/2020 is to be read.</summary>
public enum DateOrder
{
    /// <summary>The third of April.</summary>
    DayFirst,

    /// <summary>The fourth of March.</summary>
    MonthFirst,
}

/// <summary>Settles what a file leaves open. Anything left null is worked out from the file.</summary>
public sealed record ReadOptions
{
    /// <summary>The sheet of a workbook or the object of an R data file: its name, or its number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The decimal mark, '.' or ','. The other is then a thousands separator.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The order of day and month in dates such as 03/04/2020.</summary>
    public DateOrder? Dates { get; init; }

    /// <summary>The encoding of a text file with no byte-order mark, such as "windows-1251", "cp932" or "utf-16".</summary>
    public string? Encoding { get; init; }
}
