namespace Compound;

/// <summary>A place on a likelihood surface.</summary>
/// <param name="Across">The value of the first parameter.</param>
/// <param name="Up">The value of the second.</param>
/// <param name="LogLikelihood">The log-likelihood there.</param>
public sealed record SurfacePoint(double Across, double Up, double LogLikelihood);

/// <summary>The log-likelihood over two parameters, with any others maximised out, and the maxima that lie on it.</summary>
public sealed class LikelihoodSurface
{
    private const int Resolution = 31;
    private const int MostPeaks = 24;

    /// <summary>A maximum this far below the highest is of no interest.</summary>
    private const double Depth = 12;

    internal LikelihoodSurface(FitResult fit, ParameterRange across, ParameterRange up, CancellationToken cancellation)
    {
        var first = fit.Family.Parameters[Profiling.FreeIndex(fit, across.Name)];
        var second = fit.Family.Parameters[Profiling.FreeIndex(fit, up.Name)];
        if (first == second)
            throw new InputException($"A surface needs two different parameters, not {first.Name} twice.");
        Fit = fit;
        Across = across with { Name = first.Name };
        Up = up with { Name = second.Name };
        Columns = Across.Steps(first, Resolution);
        Rows = Up.Steps(second, Resolution);
        var refits = Batch.Run(Rows.Length, row => AlongRow(Rows[row]), progress: null, cancellation);
        Heights = [.. refits.Select(row => row.Select(refit => refit?.LogLikelihood ?? LogZero).ToArray())];
        if (Heights.All(row => row.Max() == LogZero))
            throw new InputException($"{fit.Family.Name} gives these data probability 0 everywhere in these ranges.");
        Maxima = FindMaxima(refits);
    }

    /// <summary>The fit whose likelihood this is.</summary>
    public FitResult Fit { get; }

    /// <summary>The parameter along the horizontal axis.</summary>
    public ParameterRange Across { get; }

    /// <summary>The parameter along the vertical axis.</summary>
    public ParameterRange Up { get; }

    /// <summary>The local maxima within the ranges, highest first. Each was climbed to from a peak of the grid.</summary>
    public IReadOnlyList<SurfacePoint> Maxima { get; }

    /// <summary>Every point of the grid, row by row; −∞ where the family has no fit.</summary>
    public IEnumerable<SurfacePoint> Points =>
        Rows.SelectMany((up, row) => Columns.Select((across, i) => new SurfacePoint(across, up, Heights[row][i])));

    internal double[] Columns { get; }

    internal double[] Rows { get; }

    internal double[][] Heights { get; }

    /// <summary>Paths to draw over the surface. One of a single point is a mark.</summary>
    internal (string Name, (double Across, double Up)[] Points)[] Paths { get; private set; } = [];

    /// <summary>Adds the path that EM, or a paper's procedure, took in a fit of the same family.</summary>
    public LikelihoodSurface WithPath(FitResult fit)
    {
        if (fit.Path.Count == 0)
            throw new InputException($"This fit of {fit.Family.Name} has no path. Fit by em or paper.");
        var name = fit.Method == FitMethod.Em ? "EM" : "the paper's procedure";
        var (across, up) = (fit.Family.IndexOf(Across.Name), fit.Family.IndexOf(Up.Name));
        return WithPath(name, fit.Path.Select(values => (values[across], values[up])));
    }

    /// <summary>Adds a path of your own.</summary>
    public LikelihoodSurface WithPath(string name, IEnumerable<(double Across, double Up)> points)
    {
        (double, double)[] path = [.. points];
        if (path.Length == 0)
            throw new InputException($"The path '{name}' has no points.");
        var copy = (LikelihoodSurface)MemberwiseClone();
        copy.Paths = [.. Paths, (name, path)];
        return copy;
    }

    // The row is swept both ways, each refit starting from its neighbour's, so that one poor start leaves no stripe.
    private Solution?[] AlongRow(double up)
    {
        var row = new Solution?[Columns.Length];
        var forward = Enumerable.Range(0, Columns.Length);
        var hasOthers = Fit.Family.FreeCount > 2;
        foreach (var sweep in hasOthers ? [forward, forward.Reverse()] : new[] { forward })
        {
            double[]? start = null;
            foreach (var column in sweep)
            {
                var held = Fit.Family.Holding(Across.Name, Columns[column]).Holding(Up.Name, up);
                var refit = Profiling.Refit(Fit, held, start);
                if (refit?.LogLikelihood > (row[column]?.LogLikelihood ?? LogZero))
                    row[column] = refit;
                start = row[column]?.Values;
            }
        }

        return row;
    }

    private SurfacePoint[] FindMaxima(Solution?[][] refits)
    {
        var peaks =
            from row in Enumerable.Range(0, Rows.Length)
            from column in Enumerable.Range(0, Columns.Length)
            where IsPeak(row, column)
            orderby Heights[row][column] descending
            select refits[row][column]!.Values;
        var climber = new Climber(Fit.Family, Fit.Data);
        var (across, up) = (Fit.Family.IndexOf(Across.Name), Fit.Family.IndexOf(Up.Name));
        Climb[] summits =
        [
            .. peaks
                .Take(MostPeaks)
                .Prepend(Fit.Solution.Values)
                .Select(values => climber.From(values))
                .OfType<Climb>()
                .Where(climb =>
                    climb.Summit.Converged && !climb.IsDegenerate && climb.Height > Fit.LogLikelihood - Depth
                ),
        ];

        // Summits of one height are points of one ridge, unless they are sharp, as they are when a mixture's labels swap.
        static bool IsSharp(Climb climb) => new Probe(climb, climb.Coordinates.Box.Free).Variance < 1;
        static int Nearest(double[] grid, double value) =>
            Enumerable.Range(0, grid.Length).MinBy(i => Abs(grid[i] - value));
        return
        [
            .. Summits
                .Ranked(summits)
                .Concat(summits.Where(IsSharp))
                .Select(climb => new SurfacePoint(climb.Values[across], climb.Values[up], climb.Height))
                .Where(point => Across.Holds(point.Across) && Up.Holds(point.Up))
                .DistinctBy(point => (Nearest(Columns, point.Across), Nearest(Rows, point.Up)))
                .OrderByDescending(point => point.LogLikelihood),
        ];
    }

    private bool IsPeak(int row, int column)
    {
        static Range Near(int i) => Max(0, i - 1)..Min(Resolution, i + 2);
        var height = Heights[row][column];
        return height > LogZero && Heights[Near(row)].All(near => near[Near(column)].Max() <= height);
    }
}
