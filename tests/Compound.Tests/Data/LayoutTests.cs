using System.Text;
using Compound.Notebooks;
using static Compound.Tests.Data.TestFiles;

namespace Compound.Tests.Data;

public class LayoutTests
{
    private static readonly double[] Paid = [1200.5, 20.7, 300];

    [Theory]
    [InlineData("id,paid\nA,1200.5\nB,20.7\nC,300\n")]
    [InlineData("id,paid\r\nA,1200.5\r\nB,20.7\r\nC,300")]
    [InlineData("id,paid\rA,1200.5\rB,20.7\nC,300\r\r\n")]
    [InlineData("\uFEFF\"id\",\"paid\"\n\"A\",\"1,200.50\"\n\"B\",\"20.7\"\n\"C\",\"300\"\n")]
    [InlineData("id;paid\nA;1.200,5\nB;20,7\nC;300\n")]
    [InlineData("id\tpaid\nA\t1 200,5\nB\t20,7\nC\t300\n")]
    [InlineData("id|paid\nA|1200.5\nB|20.7\nC|300\n")]
    [InlineData("id   paid\nA  1200.5\nB    20.7\nC     300\n")]
    [InlineData("sep=;\nid;paid\nA;1200,5\nB;20,7\nC;300\n")]
    [InlineData("id , paid \n A , 1200.5\n\n,\n   \nB, \"20.7\" \nC,300\n\n\n")]
    [InlineData("id,paid,\nA,1200.5,\nB,20.7,\nC,300,\n")]
    [InlineData("id,paid\nA,1200.5,\nB,20.7,\nC,300,\n")]
    [InlineData(",id,paid\n,A,1200.5\n,B,20.7\n,C,300\n")]
    [InlineData("Claims export\nMotor, all years\nid,paid\nA,1200.5\nB,20.7\nC,300\n")]
    [InlineData("Claims, motor, gross\nPrinted, unaudited\nid;paid\nA;1200,5\nB;20,7\nC;300\n")]
    [InlineData("Claims, motor\nPrinted, 2020\nid;paid\nA;1200,5\nB;20,7\nC;300,0\n")]
    [InlineData("id,items,paid\nA,a;1;b,1200.5\nB,c;2;d,20.7\nC,e;3;f,300\n")]
    [InlineData("Year,2020\nExported:,2024-01-31\n\nid,paid\nA,1200.5\nB,20.7\nC,300\n")]
    [InlineData("id,paid\n,(EUR)\nA,1200.5\nB,20.7\nC,300\n")]
    [InlineData("id,paid\nA,1200.5\nid,paid\nB,20.7\nC,300\n")]
    [InlineData("```csv\n# made by a script\nid,paid\nA,1200.5\nB,20.7\nC,300\n```\n")]
    [InlineData("id,paid\nA,1200.5\nB,20.7\nC,300\n\nSource: the ledger, unaudited\n")]
    [InlineData("id,items,paid\nA,a;b,1200.5\nB,c;d,20.7\nC,e;f,300\n")]
    [InlineData("\"\",\"paid\"\n\"1\",1200.5\n\"2\",20.7\n\"3\",300\n")]
    [InlineData("\"paid\"\n\"1\" 1200.5\n\"2\" 20.7\n\"3\" 300\n")]
    [InlineData("\"id\"\t\"paid\"\n\"1\"\t\"A\"\t1200.5\n\"2\"\t\"B\"\t20.7\n\"3\"\t\"C\"\t300\n")]
    [InlineData(",paid\n0,1200.5\n1,20.7\n2,300\n")]
    [InlineData("A,1200.5\nB,20.7\nC,300\n")]
    [InlineData("1200.5\n20.7\n300\n")]
    [InlineData("1200,5\n20,7\n300\n")]
    [InlineData("1200,5\n20,7\n300,0\n")]
    [InlineData("1,200.50\n20.70\n300.00\n")]
    [InlineData("Amount paid\n1 200,50 €\n20,70 €\n300,00 €\n")]
    [InlineData("Paid, EUR\n1200,5\n20,7\n300,0\n")]
    [InlineData("Claims, motor, 2020\npaid\n1200.5\n20.7\n300\n")]
    public void A_file_gives_the_same_amounts_however_it_is_laid_out(string text) =>
        Assert.Equal(Paid, Csv(text).Amounts().Values);

    [Theory]
    [InlineData("id,paid\nA,1200.5\nB,20.7\nC,300\nTotal,1521.2\n")]
    [InlineData("id,paid\nA,1200.5\nB,20.7\nC,300\nTOTAL:,1500\nAverage,507.07\n")]
    [InlineData("id,paid\nA,1200.5\nB,20.7\nC,300\n,1521.2\n")]
    [InlineData("id,line,paid\nA,x,1200.5\nB,x,20.7\nC,y,300\nTotal of all claims,,1600\n")]
    [InlineData("id;paid\nA;1.200,5\nB;20,7\nC;300\n\nSumme;1.521,2\nStand: heute\n")]
    [InlineData("id,line,paid\nA,x,1200.5\nB,x,20.7\n,x Total,1221.2\nC,y,300\n,y Total,300\n,Grand Total,1521.2\n")]
    [InlineData("date,paid\n2020-01-01,1200.5\n2020-01-02,20.7\n2020-01-03,300\nTotal loss,1500\n")]
    public void A_totals_row_is_not_a_claim(string text)
    {
        var sample = Csv(text).Amounts();
        Assert.Equal(Paid, sample.Values);
        Assert.Contains(sample.Warnings, warning => warning.Contains("totals"));
    }

    [Fact]
    public void The_sum_at_the_foot_of_a_bare_column_is_not_a_claim() =>
        Assert.Equal([10.5, 20, 30, 40, 50], Csv("10.5\n20\n30\n40\n50\n150.5\n").Amounts().Values);

    [Theory]
    [InlineData("kind,paid\nPartial,10\nTotal,500\nPartial,20\n", 3)]
    [InlineData("kind,paid\nPartial,10\nPartial,20\nTotal loss,500\n", 3)]
    [InlineData("kind,paid\nTotal,900\nPartial,20\nTotal,500\n", 3)]
    [InlineData("claims\n1\n0\n1\n0\n0\n1\n3\n", 7)]
    public void A_claim_that_only_resembles_a_total_is_kept(string text, int claims) =>
        Assert.Equal(claims, Csv(text).Amounts().Size);

    [Theory]
    [InlineData("id,note,paid\nA,12\" pipe,1200.5\nB,burst,20.7\nC,3\" valve,300\n")]
    [InlineData("id,note,paid\nA,\"Big\" fire,1200.5\nB,\"unclosed,20.7\nC,x,300\n")]
    [InlineData("id,note,paid\nA,\"open,1200.5\nB,x,20.7\nC,12\",300\n")]
    [InlineData("id,note,paid\nA,x,1200.5\nB,\",20.7\nC,\",300\n")]
    [InlineData("id,note,paid\nA,\"one, two\nthree, four\",1200.5\nB,\"say \"\"hi\"\"\",20.7\nC,,300\n")]
    public void A_quote_never_swallows_a_row(string text) => Assert.Equal(Paid, Csv(text).Amounts().Values);

    [Fact]
    public void A_row_with_too_many_fields_is_refused() =>
        Refused(() => Csv("id,paid\nA,20.7\nB,1,200.50\nC,300\n"), "row 3", "quotes");

    [Fact]
    public void A_short_row_has_missing_values_and_a_warning()
    {
        var table = Csv("id,paid,note\nA,1200.5,x\nB,20.7\nC,300,y\n");
        Assert.Equal(["x", null, "y"], table.Cells("note"));
        Assert.Contains("row 3", Assert.Single(table.Warnings));
    }

    [Theory]
    [InlineData("Title\n\nnote,paid\n\"two\nlines\",1\n\nx,about 5\ny,3\n", "row 7")]
    [InlineData("paid\nabout 5\n1\n2\n", "row 2")]
    [InlineData("line,paid\nMotor,about five\nMotor,1\nFire,2\n", "row 2")]
    [InlineData("1\nabout 5\n2\n", "row 2")]
    public void A_bad_cell_fails_when_used_and_names_its_line(string text, string row)
    {
        var table = Csv(text);
        Refused(() => table.Amounts(), row, "about", "not a number");
    }

    [Fact]
    public void A_header_settles_that_commas_part_columns() =>
        Assert.Equal([6996.0, 455.0], Csv("claims,policies\n0,6996\n1,455\n").Cells("policies"));

    [Fact]
    public void A_frequency_table_with_no_header_is_not_taken_for_decimals()
    {
        const string Text = "0,6996\n1,455\n2,28\n";
        Refused(() => Csv(Text), "row 1", "--decimal");
        Assert.Equal([6996.0, 455.0, 28.0], Csv(Text, new ReadOptions { DecimalMark = '.' }).Cells("column 2"));
        Assert.Equal([0.6996, 1.455, 2.28], Csv(Text, new ReadOptions { DecimalMark = ',' }).Amounts().Values);
    }

    [Fact]
    public void Headings_may_be_years_empty_or_repeated() =>
        Assert.Equal(
            ["line", "2019", "2020", "column 4", "line (2)"],
            Csv("line,2019,2020,,line\na,5,6,7,b\nc,1,2,3,d\n").Columns.Select(column => column.Name)
        );

    [Theory]
    [InlineData("utf-8", true, null)]
    [InlineData("utf-16", true, null)]
    [InlineData("utf-16", false, null)]
    [InlineData("utf-16BE", true, null)]
    [InlineData("utf-32", true, null)]
    [InlineData("windows-1252", false, null)]
    [InlineData("macintosh", false, "macintosh")]
    [InlineData("ibm850", false, "cp850")]
    public void Text_is_the_same_in_any_encoding(string name, bool hasMark, string? option)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] bytes = [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes("Straße;Höhe\nCafé;£20.7\n")];
        var table = Parse(bytes, new ReadOptions { Encoding = option });
        Assert.Equal(["Café"], table.Cells("Straße"));
        Assert.Equal([20.7], table.Amounts("HÖHE").Values);
        Assert.Equal(name == "windows-1252", table.Warnings.Any(warning => warning.Contains("--encoding")));
    }

    [Fact]
    public void One_stray_byte_does_not_garble_the_rest_of_a_file() =>
        Assert.Equal(["Zoë", "Café"], Parse([.. "name,paid\nZo"u8, 0xEB, .. ",1\nCafé,2\n"u8]).Cells("name"));

    [Fact]
    public void The_description_says_how_the_file_was_read() =>
        Assert.Equal(
            "Read as semicolon-separated UTF-8 text, with day-first dates, decimal commas and the header in row 2.",
            Csv("Export\ndate;paid\n31.01.2020;20,7\n").Description
        );
}
