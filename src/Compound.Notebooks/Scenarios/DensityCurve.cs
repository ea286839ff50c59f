namespace Compound.Notebooks;

/// <summary>A law's density over a stretch, with more points wherever a peak would slip between those of the grid.</summary>
internal sealed class DensityCurve(Distribution law, Stretch stretch)
{
    /// <summary>A curve whose area is within this of its probability has lost no peak that matters.</summary>
    private const double MisfitOfCurve = 0.005;

    private const double MisfitOfCell = 0.0001;
    private const int MostHalvings = 10;
    private const int MostAtoms = 50;

    private double[] Atoms => field ??= stretch.AtomsOf(law, MostAtoms);

    public Dots On(double[] grid)
    {
        var plain = Dots.Of(grid, x => stretch.Height(law, x));
        var spikes = Enumerable.Range(0, grid.Length).Where(i => IsSpike(plain.Y, i)).Select(i => grid[i]).ToHashSet();
        if (law.IsDiscrete || (spikes.Count == 0 && HasItsArea(plain)))
            return plain;
        Node[] nodes = [.. grid.Zip(plain.Y, (x, height) => new Node(x, height, BeyondAtomless(x)))];
        List<Node> finer = [nodes[0]];
        foreach (var (left, right) in nodes.Zip(nodes.Skip(1)))
        {
            var mostUnderCurve = stretch.Width(left.X, right.X) * Math.Max(left.Height, right.Height);
            var hidesPeak = left.Beyond - right.Beyond > mostUnderCurve + MisfitOfCell;
            var adjoinsSpike = spikes.Contains(left.X) || spikes.Contains(right.X);
            Fill(finer, left, right, hidesPeak || adjoinsSpike ? MostHalvings : 0);
        }

        return new Dots([.. finer.Select(node => node.X)], [.. finer.Select(node => node.Height)]);
    }

    /// <summary>Whether a point stands so far above a neighbour that it may be on the flank of a higher peak.</summary>
    private static bool IsSpike(double[] heights, int i)
    {
        const double SteepestFall = 0.8;
        return i > 0
            && i < heights.Length - 1
            && heights[i] >= Math.Max(heights[i - 1], heights[i + 1])
            && Math.Min(heights[i - 1], heights[i + 1]) < SteepestFall * heights[i];
    }

    private bool HasItsArea(Dots curve)
    {
        var (x, y) = curve;
        var areas = Enumerable
            .Range(1, x.Length - 1)
            .Select(i => stretch.Width(x[i - 1], x[i]) * (y[i - 1] + y[i]) / 2);
        var probability = BeyondAtomless(x[0]) - BeyondAtomless(x[^1]);
        return Math.Abs(areas.Where(double.IsFinite).Sum() - probability) <= MisfitOfCurve;
    }

    /// <summary>Adds the points of a cell after its left end.</summary>
    private void Fill(List<Node> nodes, Node left, Node right, int halvings)
    {
        var width = stretch.Width(left.X, right.X);
        var misfit = Math.Abs(left.Beyond - right.Beyond - width * (left.Height + right.Height) / 2);
        if (halvings == 0 || !(misfit > MisfitOfCell))
        {
            nodes.Add(right);
            return;
        }

        var x = (left.X + right.X) / 2;
        var middle = new Node(x, stretch.Height(law, x), BeyondAtomless(x));
        Fill(nodes, left, middle, halvings - 1);
        Fill(nodes, middle, right, halvings - 1);
    }

    private double BeyondAtomless(double x) => law.Survival(x) - Atoms.Where(atom => atom > x).Sum(law.Mass);

    /// <summary>A point of the curve, and the probability beyond it that is not in the atoms that are drawn.</summary>
    private readonly record struct Node(double X, double Height, double Beyond);
}
