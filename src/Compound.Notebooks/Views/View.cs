using Microsoft.Data.Analysis;
using Plotly.NET;

namespace Compound.Notebooks;

/// <summary>Shows any result with no kernel: as HTML, as plain text, as a saved page or as CSV.</summary>
public static class View
{
    /// <summary>The types that have a view. An array of them has one too.</summary>
    internal static Type[] Types { get; } =
    [
        typeof(Distribution),
        typeof(Family),
        typeof(FitResult),
        typeof(Comparison),
        typeof(Verdict),
        typeof(Sample),
        typeof(Summary),
        typeof(SurvivalTable),
        typeof(ThresholdTable),
        typeof(Bootstrap),
        typeof(GoodnessOfFitTest),
        typeof(LikelihoodRatioTest),
        typeof(Frequencies),
        typeof(Interval),
        typeof(StudyResult),
        typeof(CheckedTable),
        typeof(PrintedTable),
        typeof(ResultTable),
        typeof(ClaimsTable),
        typeof(DataFrame),
        typeof(DatasetSelection),
        typeof(WhatIf),
        typeof(GenericChart),
        typeof(GenericChart[]),
        typeof(Cumulants),
        typeof(ProfileLikelihood),
        typeof(LikelihoodSurface),
        typeof(CrossCheck),
        typeof(Conformance),
        typeof(Treaty),
        typeof(TreatyPrice),
        typeof(ClaimHistory),
        typeof(Quote),
    ];

    /// <summary>
    /// The HTML that styles and draws every fragment from <see cref="ToHtml"/>, whether it is on the page already or is added later. Put it
    /// once in a page's body. It is a few megabytes, and needs no network. It opens with a comment that gives the licences of
    /// the libraries in it.
    /// </summary>
    public static string Scripts => PageNotices.Comment + PageScripts.Html();

    /// <summary>A result as a fragment of HTML. Its charts, formulas and sliders work on a page that has <see cref="Scripts"/>.</summary>
    public static string ToHtml(object result) => HtmlWriter.Write(Blocks(result));

    /// <summary>A result as plain text, without its charts.</summary>
    public static string ToText(object result) => PlainWriter.Write(Blocks(result));

    /// <summary>Results as one self-contained page. A string among them is a heading.</summary>
    public static string ToPage(string title, params object[] results) =>
        PageWriter.Write(
            title,
            $"<main><h1>{HtmlWriter.Escape(title)}</h1>{string.Concat(results.SelectMany(Sections).Select(r => r is string text ? $"<h2>{HtmlWriter.Escape(text)}</h2>" : ToHtml(r)))}"
                + $"{PageWriter.Footer()}</main>"
        );

    /// <summary>Saves a result as a self-contained page, whose charts and sliders work offline.</summary>
    public static void SavePage(object result, string path, string? title = null) =>
        AtomicFile.WriteText(path, ToPage(title ?? Path.GetFileNameWithoutExtension(path), result));

    /// <summary>The main table of a result, with every digit.</summary>
    public static ResultTable ToTable(object result)
    {
        if (result is DataFrame frame)
            return ResultTable.Of(frame);
        var table = Blocks(result)
            .Select(block =>
                block switch
                {
                    Grid grid => grid.Saved ?? grid.Table,
                    Facts facts when result is not Distribution => new ResultTable(
                        [.. facts.Items.Select(i => i.Label)],
                        [
                            [.. facts.Items.Select(i => i.Value)],
                        ]
                    ),
                    _ => null,
                }
            )
            .FirstOrDefault(table => table is not null)
            ?? throw new InputException($"A {result.GetType().Name} has no table to save.");
        static object? Raw(object? cell) =>
            cell switch
            {
                Shown shown => shown.Value,
                Simulated figure => figure.Value,
                _ => cell,
            };
        return new ResultTable(table.Columns, table.Rows.Select(row => row.Select(Raw).ToArray()), table.Title);
    }

    /// <summary>Saves the main table of a result as CSV.</summary>
    public static void SaveCsv(object result, string path) => ToTable(result).SaveCsv(path);

    /// <summary>Saves sections as a page, but never over the file of claims that they came from.</summary>
    internal static void SaveReport(string path, DataFrame? table, string title, object[] sections)
    {
        if (table is ClaimsTable claims && Path.GetFileName(path) == claims.Name && File.Exists(path))
            throw new InputException($"--out would overwrite the data in {path}. Name an .html file.");
        AtomicFile.WriteText(path, ToPage(title, sections));
    }

    internal static IEnumerable<Block> Blocks(object result) =>
        result switch
        {
            Distribution law => LawViews.Of(law),
            Family family => LawViews.Of(family),
            Cumulants c =>
            [
                new Facts(
                    ("mean", c.Mean),
                    ("variance", c.Variance),
                    ("skewness", c.Skewness),
                    ("excess kurtosis", c.ExcessKurtosis)
                ),
            ],
            FitResult fit => FitViews.Of(fit),
            Comparison comparison => FitViews.Of(comparison),
            Verdict verdict => VerdictViews.Of(verdict),
            Bootstrap bootstrap => InferenceViews.Of(bootstrap),
            GoodnessOfFitTest tests => InferenceViews.Of(tests),
            LikelihoodRatioTest test => InferenceViews.Of(test),
            Frequencies frequencies => InferenceViews.Of(frequencies),
            Interval interval =>
            [
                new Facts(
                    ("estimate", interval.Value),
                    (Prose.Of($"{100 * interval.Confidence}% interval from"), interval.Lower),
                    ("to", interval.Upper)
                ),
            ],
            ProfileLikelihood profile => InferenceViews.Of(profile),
            LikelihoodSurface surface => InferenceViews.Of(surface),
            StudyResult study => StudyViews.Of(study),
            TreatyPrice price => TreatyViews.Of(price),
            ClaimHistory history => QuoteViews.Of(history),
            Quote quote => QuoteViews.Of(quote),
            Block block => [block],
            CrossCheck check => PaperViews.Of(check),
            Conformance conformance => ConformanceViews.Of(conformance),
            CheckedTable table => PaperViews.Of(table),
            PrintedTable table => PaperViews.Of(table),
            Sample sample => DataViews.Of(sample.Summary),
            Summary summary => DataViews.Of(summary),
            SurvivalTable table => DataViews.Of(table),
            ThresholdTable table => DataViews.Of(table),
            DataFrame frame => DataViews.Of(frame),
            DatasetSelection selection => DataViews.Of(selection),
            ResultTable { Rows.Count: 0 } table => [new Grid(table), new Paragraph("The table has no rows.")],
            ResultTable table => [new Grid(table)],
            WhatIf whatIf => [new Sliders(SliderPanel.Of(whatIf))],
            GenericChart chart => [new Charts(() => [chart])],
            IEnumerable<GenericChart> charts => [new Charts(() => charts)],
            IEnumerable<object> results => results.SelectMany(Blocks),
            _ => [new Paragraph(Shown.Of(result))],
        };

    /// <summary>A price has more to say on a page than in a cell.</summary>
    private static object[] Sections(object result) =>
        result switch
        {
            TreatyPrice price => TreatyViews.Page(price),
            Quote quote => QuoteViews.Page(quote),
            _ => [result],
        };
}
