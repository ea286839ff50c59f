using System.Runtime.CompilerServices;

namespace Compound.Notebooks;

/// <summary>
/// Finds a table's subtotals and grand totals. A label alone is seldom enough, since "Total" and "Total loss" are also
/// kinds of claim, and one sum can be chance. So rows that look alike are judged together: most of them must add up.
/// </summary>
internal sealed class TotalRows(CellGrid grid, int width)
{
    private const int LongestFoot = 8;

    /// <summary>Once failures to add up lead by this many, the other rows of that look are not tried.</summary>
    private const int DecisiveLead = 20;

    private readonly RowSums sums = new(grid, width, new TotalLabels(grid, width));
    private readonly Dictionary<int, TotalLabel> labels = [];
    private readonly HashSet<int> doubtful = [];

    /// <summary>The rows that were left out.</summary>
    public List<int> Found { get; } = [];

    /// <summary>The rows that were kept, although there is reason to think them totals.</summary>
    public List<int> Doubtful => [.. doubtful.Except(Found)];

    /// <summary>Moves the rows of data to the front, in order, and counts them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Remove(Span<int> rows)
    {
        var reader = new TotalLabels(grid, width);
        foreach (var row in rows)
        {
            if (reader.Of(row) is { Wording: not Wording.None } label)
                labels[row] = label;
        }

        if (rows.IsEmpty)
            return 0;
        var statistics = new ClosingStatistics(grid, width, reader, sums).Count(rows);
        Found.AddRange(rows[^statistics..]);
        rows = rows[..^statistics];
        rows = rows[..RemoveThoseAfterTheirRows(rows, new Sweep(FootOf(rows), IsReversed: false))];

        // Pivot tables put each total above its rows.
        if (labels.Values.Any(label => label.Wording > Wording.KindOfClaim))
        {
            rows.Reverse();
            rows = rows[..RemoveThoseAfterTheirRows(rows, new Sweep(Foot: int.MaxValue, IsReversed: true))];
            rows.Reverse();
        }

        return RemoveEdge(rows);
    }

    private int RemoveEdge(Span<int> rows)
    {
        if (rows.Length < 2)
            return rows.Length;
        if (IsEdgeTotal(rows[^1], rows[^2], rows[..^1]))
            return rows.Length - 1;
        if (!IsEdgeTotal(rows[0], rows[1], rows[1..]))
            return rows.Length;
        rows[1..].CopyTo(rows);
        return rows.Length - 1;
    }

    /// <summary>Judges the first or the last row, and lists it as found or as doubtful.</summary>
    private bool IsEdgeTotal(int row, int neighbour, ReadOnlySpan<int> others)
    {
        var likeness = EdgeTotals.Of(grid, row, others);
        var isTotal =
            likeness == EdgeTotals.Likeness.TheSum && labels.GetValueOrDefault(row).Wording != Wording.KindOfClaim;
        var standsApart = HasGaps(row, neighbour) || Math.Abs(grid.Line(row) - grid.Line(neighbour)) > 1;
        if (isTotal)
            Found.Add(row);
        else if (likeness == EdgeTotals.Likeness.TheSum || (likeness == EdgeTotals.Likeness.NearTheSum && standsApart))
            doubtful.Add(row);
        return isTotal;
    }

    /// <summary>The first of the labelled rows that end the table, or else its last row.</summary>
    private int FootOf(ReadOnlySpan<int> rows)
    {
        var length = 0;
        while (length < Math.Min(rows.Length, LongestFoot) && labels.ContainsKey(rows[^(length + 1)]))
            length++;
        return rows[^Math.Max(length, 1)];
    }

    private int RemoveThoseAfterTheirRows(Span<int> rows, Sweep sweep)
    {
        var count = Run(sweep, rows);
        var distrusted = sweep.Votes.Where(vote => !vote.Value.Convinces(vote.Key)).ToArray();
        if (Array.Exists(distrusted, vote => vote.Value.Totals > 0))
        {
            sweep.Totals.CopyTo(rows[count..]);
            rows.Sort();
            if (sweep.IsReversed)
                rows.Reverse();
            sweep = new Sweep(sweep.Foot, sweep.IsReversed) { Distrusted = [.. distrusted.Select(vote => vote.Key)] };
            count = Run(sweep, rows);
        }

        Found.AddRange(sweep.Totals);
        doubtful.UnionWith(sweep.Votes.Values.Where(votes => votes.Totals > 0).SelectMany(votes => votes.Others));
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Run(Sweep sweep, Span<int> rows)
    {
        var count = 0;
        foreach (var row in rows)
        {
            var isSuspect =
                count > 0 && (row >= sweep.Foot || labels.ContainsKey(row) || HasGaps(row, rows[count - 1]));
            if (isSuspect && IsTotal(row, rows[..count], sweep))
                sweep.Totals.Add(row);
            else
                rows[count++] = row;
        }

        return count;
    }

    private bool IsTotal(int row, ReadOnlySpan<int> before, Sweep sweep)
    {
        var label = labels.GetValueOrDefault(row);
        var look = new Look(label, grid.Filled(row));
        if (row < sweep.Foot && label.Wording <= Wording.KindOfClaim && sweep.HasRuledOut(look))
            return false;
        var followsTotal = sweep.Totals is [.., var last] && last == row - 1;
        if (label.Wording == Wording.OnlyTotal || (label.Wording == Wording.Statistic && followsTotal))
            return true;
        var standsAmongValues = label.Wording != Wording.None && CellText.IsValue(grid[before[^1], label.Column]);
        if (label.Wording == Wording.Total && standsAmongValues)
            return true;
        if (label.Wording == Wording.KindOfClaim && standsAmongValues)
            label = label with { Wording = Wording.MentionsTotal };
        var isUnlike = standsAmongValues || HasGaps(row, before[^1]);
        if (row >= sweep.Foot && IsClosingTotal(row, label, isUnlike, before))
            return true;
        var mayBeSubtotal = label.Wording switch
        {
            Wording.Statistic => false,
            Wording.None or Wording.KindOfClaim => isUnlike && !sweep.IsReversed,
            _ => true,
        };
        return mayBeSubtotal && IsSubtotal(row, look, isUnlike, before, sweep);
    }

    private bool IsSubtotal(int row, Look look, bool isUnlike, ReadOnlySpan<int> before, Sweep sweep)
    {
        if (sweep.HasRuledOut(look))
            return false;
        if (!sweep.Votes.TryGetValue(look, out var votes))
            sweep.Votes[look] = votes = new Votes();
        var totalled = sums.RowsTotalled(row, before);
        if (totalled == 0)
        {
            votes.Others.Add(row);
            return false;
        }

        votes.Totals++;
        var isNamed = look.Label.Wording > Wording.KindOfClaim;
        if (isNamed ? totalled > 1 || isUnlike : totalled > 1 && !sums.HasOnlySmallCounts(row))
            votes.Firm++;
        return true;
    }

    /// <summary>A row at the foot need not add up, if it is unlike the rows above and has a new label.</summary>
    private bool IsClosingTotal(int row, TotalLabel label, bool isUnlike, ReadOnlySpan<int> before)
    {
        if (label.Wording == Wording.None)
            return IsUnlabelledTotal(row, before);
        var addsUp = sums.RowsTotalled(row, before) == before.Length;
        if (label.Wording == Wording.KindOfClaim && !(addsUp && isUnlike))
        {
            if (addsUp && before.Length > 1)
                doubtful.Add(row);
            return false;
        }

        if (addsUp)
            return true;
        if (Occurs(row, label.Column, before))
            return false;

        // A total that was not brought up to date is still far larger than a claim.
        var isStale = label.Wording == Wording.Total && !sums.FallsShort(row, before);
        var opensRow = IsFirstText(row, label.Column);
        if (opensRow && (isStale || isUnlike || label.Wording == Wording.Statistic))
            return true;
        if (isStale || (opensRow && label.Wording == Wording.MentionsTotal))
            doubtful.Add(row);
        return false;
    }

    private bool IsUnlabelledTotal(int row, ReadOnlySpan<int> before)
    {
        if (before.Length < 2 || sums.FallsShort(row, before))
            return false;
        var hasGaps = HasGaps(row, before[0]) && HasGaps(row, before[^1]);
        return hasGaps && sums.IsSumThroughout(row, before);
    }

    private bool HasGaps(int row, int neighbour) => width > 1 && grid.Filled(row) < grid.Filled(neighbour);

    private bool IsFirstText(int row, int column) =>
        !Enumerable.Range(0, column).Any(earlier => CellText.Kind(grid[row, earlier]) == CellKind.Text);

    private bool Occurs(int row, int column, ReadOnlySpan<int> before)
    {
        foreach (var other in before)
        {
            if (grid[other, column].SequenceEqual(grid[row, column]))
                return true;
        }

        return false;
    }

    /// <summary>Rows are judged together if they have one kind of label, and fill as many cells.</summary>
    private sealed record Look(TotalLabel Label, int Filled);

    /// <summary>One pass over the rows. From <paramref name="Foot"/> on they are the table's foot.</summary>
    private sealed record Sweep(int Foot, bool IsReversed)
    {
        /// <summary>The looks that an earlier pass found to be those of claims.</summary>
        public HashSet<Look> Distrusted { get; init; } = [];

        public List<int> Totals { get; } = [];

        public Dictionary<Look, Votes> Votes { get; } = [];

        public bool HasRuledOut(Look look) =>
            Distrusted.Contains(look)
            || (Votes.TryGetValue(look, out var votes) && votes.Others.Count - votes.Totals >= DecisiveLead);
    }

    /// <summary>How the rows of one look have fared.</summary>
    private sealed class Votes
    {
        /// <summary>How many add up.</summary>
        public int Totals { get; set; }

        /// <summary>How many of those are more than a claim that repeats the amount before it.</summary>
        public int Firm { get; set; }

        public List<int> Others { get; } = [];

        public bool Convinces(Look look) =>
            Totals >= Others.Count && Firm >= (look.Label.Wording > Wording.KindOfClaim ? 1 : 2);
    }
}
