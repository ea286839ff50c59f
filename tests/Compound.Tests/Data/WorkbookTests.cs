using Compound.Notebooks;
using static Compound.Tests.Data.TestFiles;

namespace Compound.Tests.Data;

public class WorkbookTests
{
    private const string Transitional = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Header = """<row><c t="str"><v>Id</v></c><c t="str"><v>Paid</v></c></row>""";

    private static readonly string[] Files = ["xlsxwriter.xlsx", "libreoffice.xlsx", "libreoffice.xls"];

    [Theory]
    [InlineData(
        "grouped",
        "Line,Year,Id,Paid|Motor,2020,a,10.5|Motor,2020,b,20|Motor,2021,c,40|Fire,2020,d,80|Fire,2021,e,160"
    )]
    [InlineData("summary", "Line,Year,sum,count|Fire,2020,80,1|Fire,2021,160,1|Motor,2020,30.5,2|Motor,2021,40,1")]
    [InlineData("pivot", "Line,sum 2020,sum 2021,max 2020,max 2021|Fire,80,160,80,160|Motor,30.5,40,20,40")]
    [InlineData("stacked", "Id,2020 Paid,2020 Reserve,2021 Paid,2021 Reserve|a,1,2,3,4|b,5,6,7,8")]
    [InlineData("divided", "Id,Line,Cause,Paid,Reserve|a,Fire,x,1,2|b,Motor,y,5,6")]
    [InlineData("margins", "Line,Paid|Fire,240|Motor,70.5")]
    [InlineData("names", "Name,Name (2),Paid|Ann,Lee,|Bo,Ng,5|Cy,Wu,7")]
    [InlineData("units", "Id,Paid|a,1|b,5")]
    [InlineData("wide", "Id,Paid,Fee|a,1,2|b,5,6")]
    [InlineData("tall", "Id,Paid|a,1|b,5")]
    [InlineData("subtotals", "Line,Id,Paid|Motor,a,10|Motor,b,20|Fire,c,45|Fire,d,80")]
    [InlineData("hidden", "Id,Paid|a,1|b,5|c,7")]
    [InlineData("formats", "Date,Magenta,Kroner,Days|2020-01-15,289203891.23,5,7|1999-12-31,87.23,6,8")]
    public void A_sheet_is_read_as_it_shows_whichever_program_saved_it(string sheet, string rows) =>
        Assert.All(Files, file => Assert.Equal(rows, Read(file, sheet).Lines()));

    [Theory]
    [InlineData("hidden", "hides or filters out were read too: 1, first row 3")]
    [InlineData("grouped", "merged number in the column \"Year\"")]
    public void Hidden_rows_and_repeated_numbers_are_mentioned(string sheet, string words) =>
        Assert.All(Files, file => Assert.Contains(words, Assert.Single(Read(file, sheet).Warnings)));

    [Fact]
    public void The_zeros_that_XlsxWriter_gives_formulas_are_not_results()
    {
        var table = Read("xlsxwriter.xlsx", "formulas");
        Assert.Equal([30.0, 50], table.Amounts("Gross").Values);
        Refused(() => table.Amounts("Net"), "row 2", "=A2-10", "never calculated");
    }

    [Fact]
    public void The_empty_results_that_xlwt_gives_formulas_are_explained() =>
        Refused(() => Read("xlwt.xls", null).Amounts("Net"), "no values", "never calculated");

    [Fact]
    public void A_total_that_was_never_calculated_does_no_harm() =>
        Assert.Equal([1.0, 5], Read("xlsxwriter.xlsx", "total").Amounts().Values);

    [Theory]
    [InlineData("<f>1+1</f>")]
    [InlineData("<f>1+1</f><v/>")]
    [InlineData("""<f t="shared" si="0"/><v></v>""")]
    public void One_formula_with_no_result_is_not_taken_for_a_missing_value(string cell) =>
        Refused(
            () => Sheet(Header + Row("<v>5</v>") + Row(cell) + Row("<v>7</v>")).Amounts("Paid"),
            "row 3",
            "never calculated"
        );

    [Theory]
    [InlineData("SUBTOTAL(109,B3:B4)", "", 2)]
    [InlineData("MAX($B$3:$B$4)", "", 2)]
    [InlineData("SUM(C3:C4)", "", 3)]
    [InlineData("SUM(B3:B4)", "<v>9</v>", 3)]
    public void A_row_of_formulas_over_their_own_columns_is_no_claim(string formula, string id, int claims)
    {
        var top = $"<row><c>{id}</c><c><f>{formula}</f><v>7</v></c></row>";
        Assert.Equal(claims, Sheet(Header + top + Row("<v>5</v>") + Row("<v>7</v>")).Amounts("Paid").Size);
    }

    [Theory]
    [InlineData("true", 2024)]
    [InlineData("false", 2020)]
    public void A_date_held_as_a_plain_number_counts_from_its_workbooks_year(string isFrom1904, int year)
    {
        const string Midsummer = "<row><c><v>44000</v></c><c><v>5</v></c></row>";
        var table = Sheet(Header + Midsummer, settings: $"""<workbookPr date1904="{isFrom1904}"/>""");
        var totals = table.Between("Paid", 0, 9).TotalBy(Period.Year, "Id", "Paid");
        Assert.Equal($"period,claims,amount|{year},1,5", totals.Lines());
    }

    [Fact]
    public void A_subtotal_beside_its_group_is_left_out()
    {
        const string Motor = """<c t="str"><v>Motor</v></c>""";
        static string Claim(string id, int paid) =>
            $"""<row>{Motor}<c t="str"><v>{id}</v></c><c><v>{paid}</v></c></row>""";
        var header = Header.Replace("<row>", """<row><c t="str"><v>Line</v></c>""");
        var table = Sheet(header + Claim("a", 10) + Claim("b", 20) + Claim("Total", 30) + Claim("Total loss", 45));
        Assert.Equal("Line,Id,Paid|Motor,a,10|Motor,b,20|Motor,Total loss,45", table.Lines());
        Assert.Contains("row 4, taken for totals", Assert.Single(table.Warnings));
    }

    [Fact]
    public void A_stored_result_is_read_even_if_it_is_zero() =>
        Assert.Equal("Id,Paid|1,0|1,2", Sheet(Header + Row("<f>1-1</f><v>0</v>") + Row("<f>1+1</f><v>2</v>")).Lines());

    [Theory]
    [InlineData("""<row r="2"><c r="b2"><v>5</v></c></row>""", "Id,Paid|,5")]
    [InlineData("""<row><c r="$B$2"><v>5</v></c><c r="A2"><v>4</v></c></row>""", "Id,Paid|4,5")]
    [InlineData("""<row><c/><c><v> 5E-1 </v></c></row>""", "Id,Paid|,0.5")]
    [InlineData(
        """<row><c t="d"><v>2020-01-31T08:30:00.000Z</v></c><c><v>5</v></c></row>""",
        "Id,Paid|2020-01-31T08:30:00,5"
    )]
    [InlineData(
        """<row><c t="inlineStr"><is><r><t>a_x0041_</t></r><r><t>b</t></r><rPh><t>x</t></rPh></is></c><c><v>5</v></c></row>""",
        "Id,Paid|aAb,5"
    )]
    [InlineData(
        """<row><c><v>4</v></c><c><v>5</v></c><c r="XFD2" s="0"/></row><row r="1048576"><c s="0"/></row>""",
        "Id,Paid|4,5"
    )]
    public void A_cell_may_be_written_in_any_way_that_Excel_opens(string rows, string table)
    {
        Assert.Equal(table, Sheet(Header + rows).Lines());
        Assert.Equal(table, Sheet(Header + rows, "http://purl.oclc.org/ooxml/spreadsheetml/main").Lines());
    }

    [Theory]
    [InlineData(
        "Number",
        "General",
        "[Magenta]0.00",
        "[$USD] #,##0",
        "#,##0 DM",
        "0.00E+00",
        "\\D\\M General",
        "@",
        "[>=1000]0,\"s\";0"
    )]
    [InlineData(
        "Date",
        "yyyy-mm-dd",
        "[Magenta]d/m/yy;@",
        "[$-F800]dddd\\,\\ mmmm",
        "hh:mm:ss.000",
        "yyyy\"年\"m\"月\"",
        "DD.MM.YYYY"
    )]
    [InlineData("Duration", "[h]:mm", "[Red][mm]:ss.0", "[ss].00")]
    public void A_format_is_judged_without_its_colours_and_literal_text(string meaning, params string[] codes) =>
        Assert.All(codes, code => Assert.Equal(meaning, NumberFormats.Of(code).ToString()));

    [Fact]
    public void Another_kind_of_spreadsheet_is_named()
    {
        Refused(() => Read("libreoffice.ods", null), "OpenDocument", "Save it as");
        Refused(() => Parse(Zip(("_rels/.rels", ""), ("xl/workbook.bin", ""))), "xlsb");
    }

    private static ClaimsTable Read(string file, string? sheet) =>
        ClaimsFile.Read(Fixture($"Saved/{file}"), new ReadOptions { Sheet = sheet });

    private static string Row(string paid) => $"<row><c><v>1</v></c><c>{paid}</c></row>";

    private static ClaimsTable Sheet(string rows, string space = Transitional, string settings = "") =>
        Parse(
            Zip(
                (
                    "xl/workbook.xml",
                    $"""<workbook xmlns="{space}" xmlns:r="r">{settings}<sheets><sheet name="S" r:id="a"/></sheets></workbook>"""
                ),
                (
                    "xl/_rels/workbook.xml.rels",
                    """<Relationships><Relationship Id="a" Target="../xl/my%20sheet.xml"/></Relationships>"""
                ),
                (
                    "xl/my sheet.xml",
                    $"""<worksheet xmlns="{space}"><cols><col min="1" max="1"/></cols><sheetData>{rows}</sheetData></worksheet>"""
                )
            )
        );
}
