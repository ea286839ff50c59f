using System.Net;
using System.Text.RegularExpressions;
using Compound.Notebooks;

namespace Compound.Tests.Views;

public class NoticeTests
{
    private const string Katex = "Khan Academy and other contributors";
    private const string Fonts = "SIL OPEN FONT LICENSE";
    private const string Plotly = "Plotly, Inc.";
    private const string Runtime = ".NET Foundation and Contributors";

    [Theory]
    [InlineData("cn-math", Katex, Fonts)]
    [InlineData("cn-chart", Plotly)]
    [InlineData(WhatIfWriter.LiveAttribute, Runtime)]
    [InlineData("nothing")]
    public void A_page_shows_the_notices_of_the_libraries_that_it_carries(string marker, params string[] expected)
    {
        var page = PageWriter.Write("Title", $"<p class=\"{marker}\"></p>");
        var fold = WebUtility.HtmlDecode(Regex.Match(page, "(?s)<details class=\"notices\">.*?</details>").Value);
        string[] notices = [Katex, Fonts, Plotly, Runtime];
        Assert.Equal(expected, notices.Where(fold.Contains));
    }

    [Fact]
    public void The_scripts_open_with_one_comment_that_holds_every_notice()
    {
        var comment = Regex.Match(View.Scripts, "(?s)^<!--(.*?)--!?><script>").Groups[1].Value;
        Assert.All([Katex, Fonts, Plotly, Runtime], notice => Assert.Contains(notice, comment));
        Assert.DoesNotMatch("<!--|--!?>", comment);
    }

    [Fact]
    public void The_notices_name_the_versions_that_are_embedded()
    {
        var plotly = Regex.Match(Assets.PlotlyBundle(), @"plotly\.js v([\d.]+)").Groups[1].Value;
        var katex = Regex.Match(Assets.Text("katex.min.js"), @"version:""([\d.]+)""").Groups[1].Value;
        Assert.Contains($"\nplotly.js {plotly}\n", PageNotices.Comment);
        Assert.Contains($"plotly.js {plotly} is built from", PageNotices.Comment);
        Assert.Contains($"\nKaTeX {katex}\n", PageNotices.Comment);
    }
}
