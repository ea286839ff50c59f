using System.Buffers.Binary;
using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using Compound.Notebooks;
using static Compound.Tests.Data.TestFiles;

namespace Compound.Tests.Data;

public class BadInputTests
{
    private static readonly byte[] RdsHeader = [(byte)'X', 10, 0, 0, 0, 2, 0, 4, 2, 2, 0, 2, 3, 0];

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("\uFEFF \n,,\n", "is empty")]
    [InlineData("id,paid\n", "no rows")]
    [InlineData("%PDF-1.7\n1 0 obj", "PDF")]
    [InlineData("<html><td>5</td></html>", "HTML")]
    [InlineData("[{\"paid\": 5}]", "JSON")]
    [InlineData("\u0001\u0002\u0003\u0004abc", "binary")]
    [InlineData("PAR1 paid PAR1", "Parquet")]
    [InlineData("$FL2@(#) SPSS DATA FILE", "SPSS")]
    [InlineData("<stata_dta><header>", "Stata")]
    [InlineData("ID;PWXL;N;E\nC;Y1;X1;K5\n", "SYLK")]
    [InlineData("PK\u0003\u0004 and nothing more", "damaged")]
    public void What_is_not_a_table_is_refused(string text, string cause) =>
        Refused(() => Csv(text), "claims.csv", cause);

    [Fact]
    public void A_tar_archive_is_named()
    {
        using var tar = new MemoryStream();
        using (var writer = new TarWriter(tar))
            writer.WriteEntry(
                new UstarTarEntry(TarEntryType.RegularFile, "a.csv")
                {
                    DataStream = new MemoryStream("1\n2\n"u8.ToArray()),
                }
            );
        Refused(() => Parse(tar.ToArray()), "tar archive");
    }

    [Fact]
    public void A_path_must_name_a_file()
    {
        using var folder = new ScratchFolder();
        Refused(() => ClaimsFile.Read(folder.Root), "is a folder");
        Refused(() => ClaimsFile.Read(folder["absent.csv"]), "no file", "absent.csv");
        Refused(() => ClaimsFile.Read("swedish-3"), "Did you mean the data set swedish-30?");
        Refused(() => ClaimsFile.Read(" "), "Name a file");
    }

    [Fact]
    public void A_bad_option_is_named()
    {
        Refused(
            () => Csv("1\n", new ReadOptions { Encoding = "klingon" }),
            "klingon",
            "--encoding",
            "ReadOptions.Encoding"
        );
        Refused(() => Csv("1\n", new ReadOptions { DecimalMark = ';' }), "decimal mark");
    }

    [Fact]
    public void A_file_over_a_gibibyte_is_refused_unread()
    {
        using var folder = new ScratchFolder();
        using (var file = File.Create(folder["huge.csv"]))
            file.SetLength((1L << 30) + 1);
        Refused(() => ClaimsFile.Read(folder["huge.csv"]), "1 GiB");
    }

    [Fact]
    public void Too_many_rows_or_columns_are_refused()
    {
        var lines = new byte[2 * 20_002_000];
        for (var i = 0; i < lines.Length; i += 2)
            (lines[i], lines[i + 1]) = ((byte)'1', (byte)'\n');
        Refused(() => Parse(lines), "20 million rows");
        Refused(() => Csv(string.Join(';', Enumerable.Repeat("1", 20_000))), "16,384 columns");
    }

    [Fact]
    public void Gzip_is_expanded_only_when_whole_and_within_the_limit()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(Encoding.ASCII.GetBytes(string.Join('\n', Enumerable.Range(1, 999))));
        Assert.Equal(499_500, Parse(packed.ToArray()).Amounts().Values.Sum());
        Refused(() => Parse(packed.ToArray()[..^100]), "cut short");
        Refused(() => Decompressor.Expand(packed.ToArray(), "gzip", "bomb.gz", limit: 1000), "once decompressed");
    }

    [Fact]
    public void A_workbook_that_would_unpack_beyond_the_limit_is_refused()
    {
        var bytes = File.ReadAllBytes(Fixture("claims.xlsx"));
        BinaryPrimitives.WriteInt32LittleEndian(
            bytes.AsSpan(bytes.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24),
            int.MaxValue
        );
        Refused(() => Parse(bytes), "1 GiB once decompressed");
    }

    [Fact]
    public void A_length_greater_than_its_file_is_not_allocated()
    {
        var workbook = File.ReadAllBytes(Fixture("claims.xls"));
        workbook[47] = 0x10;
        var before = GC.GetAllocatedBytesForCurrentThread();
        Refused(() => Parse([.. RdsHeader, 0, 0, 0, 14, 1, 0, 0, 0]), "damaged");
        Refused(() => Parse(workbook), "damaged");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Fact]
    public void A_sheet_at_a_wrong_offset_is_refused()
    {
        var workbook = File.ReadAllBytes(Fixture("claims.xls"));
        (workbook[1531], workbook[2194]) = (6, 0);
        Refused(() => Parse(workbook), "damaged");
    }

    [Fact]
    public void Endlessly_nested_R_lists_are_refused() =>
        Refused(
            () =>
                Parse([
                    .. RdsHeader,
                    .. Enumerable.Repeat<byte[]>([0, 0, 0, 19, 0, 0, 0, 1], 50_000).SelectMany(list => list),
                ]),
            "deep"
        );

    [Theory]
    [InlineData("claims-plain.rda", 1500)]
    [InlineData("workspace.rda", 1500)]
    [InlineData("claims-gzip.rda", 200)]
    [InlineData("claims-bzip2.rda", 200)]
    [InlineData("claims-xz.rda", 100)]
    [InlineData("claims.xlsx", 150)]
    [InlineData("claims.xls", 300)]
    public void A_damaged_file_is_read_or_refused_in_words(string name, int trials)
    {
        var (random, whole) = (new Random(7), File.ReadAllBytes(Fixture(name)));
        var options = new ReadOptions { Sheet = name == "workspace.rda" ? "cells" : null };
        var refusals = 0;
        for (var trial = 0; trial < trials; trial++)
        {
            var bytes = whole[..(trial % 4 == 0 ? random.Next(1, whole.Length) : whole.Length)];
            for (var flips = trial % 4; flips > 0; flips--)
                bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            refusals += IsRefused(() => Parse(bytes, options)) ? 1 : 0;
        }

        Assert.InRange(refusals, trials / 8, trials);
    }

    [Fact]
    public void Any_jumble_of_text_is_read_or_refused_in_words()
    {
        string[] pieces =
        [
            ",",
            ",",
            ";",
            "\t",
            "\n",
            "\n",
            "\n",
            "\r",
            "\"",
            "\"\"",
            " ",
            "1",
            "2",
            "0",
            "234",
            ".",
            "-",
            "(",
            ")",
            "€",
            "+",
            "e",
            "Total",
            "a",
            "NA",
            "2020-01-31",
            "3/4/20",
            ":",
            "sep=",
            "\uFEFF",
            "\uFFFE",
            "\0",
            "# ",
            "'",
        ];
        var (random, refusals) = (new Random(11), 0);
        for (var trial = 0; trial < 4000; trial++)
        {
            var text = string.Concat(random.GetItems(pieces, random.Next(1, 30)));
            refusals += IsRefused(() => Csv(text) is var table ? table.Amounts(table.Columns[^1].Name) : null) ? 1 : 0;
            IsRefused(() =>
                Csv(text) is var table
                    ? table.TotalBy(Period.Year, table.Columns[0].Name, table.Columns[^1].Name)
                    : null
            );
        }

        Assert.InRange(refusals, 1, 3990);
    }

    [Fact]
    public void Whatever_is_written_as_CSV_is_read_back()
    {
        var random = new Random(3);
        for (var trial = 0; trial < 300; trial++)
        {
            var (separator, end) = (",;\t"[trial % 3], new[] { "\n", "\r\n", "\r" }[trial / 3 % 3]);
            var rows = Enumerable
                .Range(0, random.Next(1, 12))
                .Select(_ =>
                    (Note: $"x{random.GetString("ab ,;\t\"\né", 6)}y", Paid: Math.Exp(30 * random.NextDouble() - 10))
                )
                .ToArray();
            var lines = rows.Select(row =>
                FormattableString.Invariant($"\"{row.Note.Replace("\"", "\"\"")}\"{separator}{row.Paid:R}")
            );
            var table = Csv(string.Join(end, lines.Prepend($"note{separator}paid")));
            Assert.Equal(rows.Select(row => row.Note), table.Cells("note"));
            Assert.Equal(rows.Select(row => row.Paid), table.Amounts().Values);
        }
    }

    private static bool IsRefused(Func<object?> read)
    {
        try
        {
            return read() is null;
        }
        catch (InputException refusal)
        {
            Assert.IsNotType<OutOfMemoryException>(refusal.InnerException);
            return true;
        }
    }
}
