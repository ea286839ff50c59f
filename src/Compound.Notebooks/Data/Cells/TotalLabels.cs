using System.Runtime.CompilerServices;
using System.Text;

namespace Compound.Notebooks;

/// <summary>How plainly a cell's words name a total, from least to most.</summary>
internal enum Wording
{
    None,

    /// <summary>"Total loss".</summary>
    KindOfClaim,

    /// <summary>"Motor total".</summary>
    MentionsTotal,

    /// <summary>"Total", which is also a kind of claim.</summary>
    Total,

    /// <summary>"Average".</summary>
    Statistic,

    /// <summary>"Subtotal", which no claim is called.</summary>
    OnlyTotal,
}

/// <summary>A cell that names a total.</summary>
internal readonly record struct TotalLabel(Wording Wording, int Column);

/// <summary>Reads the labels of a table's rows.</summary>
internal sealed class TotalLabels(CellGrid grid, int width)
{
    /// <summary>What pandas calls the total of a pivot table.</summary>
    private const string Margin = "ALL";

    private const int OpeningBytes = 3;
    private const int LowerCaseBit = 0x20;

    private static readonly HashSet<string> Totals = Words(
        "TOTAL TOTALS SUM SUMME GESAMT INSGESAMT ERGEBNIS TOTAAL TOTALE TOTALT TOTAUX SUMMA SUMA SOMME IALT RAZEM "
            + "CELKEM TOPLAM YHTEENSÄ ИТОГО ВСЕГО 合计 合計 총계 합계"
    );

    private static readonly HashSet<string> OnlyTotals = Words(
        "SUBTOTAL SUBTOTALS GRANDTOTAL GESAMTSUMME GESAMTERGEBNIS ZWISCHENSUMME SOUSTOTAL SUBTOTAAL SUBTOTALE "
            + "DELSUMMA 小计 小計 总计 総計 소계"
    );

    private static readonly HashSet<string> Statistics = Words("AVERAGE MEAN MEDIAN COUNT MINIMUM MAXIMUM");

    private static readonly HashSet<string> KindsOfClaim = Words(
        "LOSS THEFT DISABILITY WRITE WRITEOFF PERTE PERDA PÉRDIDA SINIESTRO"
    );

    // The Danish "I alt" is found by its second word.
    private static readonly HashSet<int> Openings = OpeningsOf([
        .. Totals,
        .. OnlyTotals,
        .. Statistics,
        Margin,
        "ALT",
    ]);

    // A column tends to repeat its few labels, so each remembers the last that was decoded.
    private readonly (int Row, Wording Wording)?[] latest = new (int, Wording)?[width];

    /// <summary>The cell of a row that most plainly names a total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TotalLabel Of(int row)
    {
        var label = default(TotalLabel);
        for (var column = 0; column < width; column++)
        {
            if (MayBeLabel(grid[row, column]) && WordingAt(row, column) is var wording && wording > label.Wording)
                label = new(wording, column);
        }

        return label;
    }

    private Wording WordingAt(int row, int column)
    {
        if (latest[column] is { } known && grid[known.Row, column].SequenceEqual(grid[row, column]))
            return known.Wording;
        var wording = WordingOf(grid[row, column]);
        latest[column] = (row, wording);
        return wording;
    }

    private static Wording WordingOf(ReadOnlySpan<byte> cell)
    {
        var text = CellText.Fold(CellText.Brief(CellText.Show(cell)));
        var words = text.Split([' ', ':', '(', ')', '-', '*', '.'], StringSplitOptions.RemoveEmptyEntries);
        var whole = string.Concat(words);
        if (OnlyTotals.Contains(whole))
            return Wording.OnlyTotal;
        if (Statistics.Contains(whole))
            return Wording.Statistic;
        if (Totals.Contains(whole))
            return Wording.Total;
        if (whole != Margin && !Totals.Overlaps(words) && !OnlyTotals.Overlaps(words))
            return Wording.None;
        return KindsOfClaim.Overlaps(words) ? Wording.KindOfClaim : Wording.MentionsTotal;
    }

    /// <summary>Whether a word of a cell opens as a label's does, which spares decoding nearly every cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool MayBeLabel(ReadOnlySpan<byte> cell)
    {
        if (cell is [>= CellGrid.DateTag, ..])
            return false;
        for (var i = 0; i <= cell.Length - OpeningBytes; i++)
        {
            var opensWord = cell[i] >= 'A' && (i == 0 || cell[i - 1] < 'A') && cell[i + 1] >= 'A';
            if (opensWord && Openings.Contains(Opening(cell[i..])))
                return true;
        }

        return false;
    }

    private static int Opening(ReadOnlySpan<byte> word) =>
        (word[0] | LowerCaseBit) << 16 | (word[1] | LowerCaseBit) << 8 | word[2] | LowerCaseBit;

    private static HashSet<int> OpeningsOf(string[] words)
    {
        var openings = new HashSet<int>();
        foreach (var word in words)
        {
            openings.Add(Opening(Encoding.UTF8.GetBytes(word)));
            openings.Add(Opening(Encoding.UTF8.GetBytes(word.ToLowerInvariant())));
            openings.Add(Opening(Encoding.UTF8.GetBytes(word[0] + word[1..].ToLowerInvariant())));
        }

        return openings;
    }

    private static HashSet<string> Words(string text) => [.. text.Split(' ')];
}
