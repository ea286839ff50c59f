using System.IO.Compression;
using System.Text;
using Compound.Notebooks;
using static Compound.Tests.Data.TestFiles;

namespace Compound.Tests.Data;

public class CompressionTests
{
    private static readonly double[] Numbers = [.. Enumerable.Range(1, 300).Select(k => (double)k)];
    private static readonly byte[] Text = Encoding.ASCII.GetBytes(string.Join('\n', Enumerable.Range(1, 300)) + "\n");

    public static TheoryData<string> Methods => ["gzip", "bzip2", "xz", "zstd"];

    [Theory]
    [MemberData(nameof(Methods))]
    public void Joined_files_are_read_to_the_end(string method)
    {
        var part = Packed(method);
        var table = Parse([.. part, .. part, .. part]);
        Assert.Equal([.. Numbers, .. Numbers, .. Numbers], table.Amounts().Values);
        Assert.Contains(method, table.Description);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Every_cut_within_a_part_is_refused(string method)
    {
        var part = Packed(method);
        byte[] whole = [.. part, .. part];
        foreach (var length in Enumerable.Range(1, whole.Length - 1).Where(length => length != part.Length))
            Refused(() => Decompressor.Expand(whole[..length], method, "cut"), "cut short");
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_cut_filled_with_zeros_or_a_changed_byte_is_refused_or_harmless(string method)
    {
        var (part, random) = (Packed(method), new Random(5));
        for (var trial = 0; trial < 300; trial++)
        {
            byte[] bytes = [.. part, .. part];

            // Past a part's first byte, since zeros in place of a whole part are only padding.
            var at = trial % 2 * part.Length + random.Next(1, part.Length);
            if (trial % 3 == 0)
                Array.Clear(bytes, at, (trial % 2 + 1) * part.Length - at);
            else
                bytes[at] ^= (byte)random.Next(1, 256);
            if (OrRefused(() => Decompressor.Expand(bytes, method, "changed")) is { } read)
                Assert.Equal([.. Text, .. Text], read);
        }
    }

    [Theory]
    [InlineData("gzip")]
    [InlineData("xz")]
    public void Zeros_may_pad_a_whole_file(string method) =>
        Assert.Equal(Numbers, Parse([.. Packed(method), .. new byte[512]]).Amounts().Values);

    [Theory]
    [MemberData(nameof(Methods))]
    public void Rows_appended_to_a_compressed_file_are_not_dropped(string method) =>
        Refused(() => Parse([.. Packed(method), .. "301\n302\n"u8]), "damaged");

    [Fact]
    public void Every_cut_of_a_gzip_that_only_stores_is_refused()
    {
        var whole = Gzip(Text, CompressionLevel.NoCompression);
        for (var length = 2; length < whole.Length; length++)
            Refused(() => Parse(whole[..length]), "cut short");
    }

    [Fact]
    public void A_gzip_too_large_to_keep_unmeasured_is_read_whole_or_refused()
    {
        var contents = new byte[(33 << 20) - 7];
        new Random(1).NextBytes(contents.AsSpan(^1000));
        var whole = Gzip(contents, CompressionLevel.Fastest);
        Assert.True(contents.AsSpan().SequenceEqual(Decompressor.Expand(whole, "gzip", "large")));
        Refused(() => Decompressor.Expand(whole[..^9], "gzip", "large"), "cut short");
    }

    [Theory]
    [InlineData("claims-gzip.rda")]
    [InlineData("claims-bzip2.rda")]
    [InlineData("claims-xz.rda")]
    [InlineData("claims.rds")]
    [InlineData("claims.xlsx")]
    public void Every_cut_of_a_compressed_R_file_or_workbook_is_refused(string name)
    {
        var whole = File.ReadAllBytes(Fixture(name));
        for (var length = 6; length < whole.Length; length += 1 + whole.Length / 500)
            Refused(() => Parse(whole[..length]), "cut short");
    }

    [Fact]
    public void A_second_R_object_in_one_file_is_mentioned()
    {
        var one = File.ReadAllBytes(Fixture("claims.rds"));
        Assert.Contains("More follows", Assert.Single(Parse([.. one, .. one]).Warnings));
    }

    [Fact]
    public void A_zip_of_one_file_is_read_and_one_of_several_lists_them()
    {
        var text = Encoding.ASCII.GetString(Text);
        Assert.Equal(
            Numbers,
            Parse(Zip(("q1/", ""), ("q1/a.csv", text), ("__MACOSX/q1/._a.csv", "x"))).Amounts().Values
        );
        Refused(() => Parse(Zip(("a.csv", text), ("workbook.csv", text))), "a.csv and workbook.csv");
    }

    [Fact]
    public void A_changed_digit_in_a_zip_fails_its_checksum()
    {
        var bytes = Zip(("a.csv", "120\n340\n"));
        bytes[bytes.AsSpan().IndexOf("340"u8)]++;
        Refused(() => Parse(bytes), "damaged");
    }

    [Fact]
    public void Compression_is_undone_only_a_few_times_over()
    {
        static byte[] Again(byte[] bytes) => Gzip(bytes, CompressionLevel.Fastest);
        Assert.Equal(Numbers, Parse(Again(Packed("xz"))).Amounts().Values);
        Refused(() => Parse(Again(Again(Again(Packed("xz"))))), "Unpack it");
    }

    private static byte[] Packed(string method) => File.ReadAllBytes(Fixture($"Saved/numbers.{method}"));

    private static byte[] Gzip(byte[] contents, CompressionLevel level)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, level))
            gzip.Write(contents);
        return packed.ToArray();
    }

    private static byte[]? OrRefused(Func<byte[]> read)
    {
        try
        {
            return read();
        }
        catch (InputException)
        {
            return null;
        }
    }
}
