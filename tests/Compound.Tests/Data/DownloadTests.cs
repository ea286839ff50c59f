using System.Collections.Concurrent;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Compound.Notebooks;

namespace Compound.Tests.Data;

public sealed class DownloadTests : IDisposable
{
    private const string Good = "200 OK\r\nContent-Length: 3\r\n\r\nabc";
    private const string Truncated = "200 OK\r\nContent-Length: 3\r\n\r\na";
    private const string Corrupt = "200 OK\r\nContent-Length: 3\r\n\r\nabd";
    private const string Overlong = "200 OK\r\nContent-Length: 6\r\n\r\nabcabc";
    private const string Busy = "503 Service Unavailable\r\nContent-Length: 0\r\n\r\n";
    private const string Absent = "404 Not Found\r\nContent-Length: 0\r\n\r\n";
    private const string Stalled = "200 OK\r\nContent-Length: 3\r\n\r\nab";
    private const string Login = "200 OK\r\nContent-Length: 13\r\n\r\n<html></html>";
    private const string Portal = "511 Network Authentication Required\r\nContent-Length: 0\r\n\r\n";
    private const string Later = "429 Too Many Requests\r\nRetry-After: 3600\r\nContent-Length: 0\r\n\r\n";
    private const string LaterByDate =
        "503 Busy\r\nDate: Wed, 01 Jan 2020 10:00:00 GMT\r\nRetry-After: Wed, 01 Jan 2020 10:02:00 GMT\r\nContent-Length: 0\r\n\r\n";

    // The checksum of "abc" is the first example in FIPS 180.
    private static readonly UpstreamFile Abc = new(
        "abc.rda",
        "owner/package",
        "0123",
        3,
        "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"
    );

    private readonly ScratchFolder folder = new();
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource stop = new();
    private readonly ConcurrentQueue<string?> requests = new();

    public void Dispose()
    {
        stop.Cancel();
        listener.Dispose();
        stop.Dispose();
        folder.Dispose();
    }

    [Fact]
    public void A_download_is_cached_and_reports_progress()
    {
        var (store, progress) = (Serve([Good]), new LastValue());
        Assert.False(store.Has(Abc));
        store.Get(Abc, "abc", progress);
        Assert.Equal("abc"u8.ToArray(), store.Get(Abc, "abc"));
        Assert.Equal("GET /owner/package/0123/data/abc.rda HTTP/1.1", Assert.Single(requests));
        Assert.Equal([Path.Combine(folder["cache"], "abc.rda")], Directory.GetFiles(folder["cache"]));
        Assert.Equal(1, progress.Value);
    }

    [Theory]
    [InlineData(Busy)]
    [InlineData(Truncated)]
    [InlineData(Corrupt)]
    public void A_passing_fault_is_retried(string reply) =>
        Assert.Equal("abc"u8.ToArray(), Serve([reply, reply, Good]).Get(Abc, "abc"));

    [Theory]
    [InlineData(Truncated, "cut short", 3)]
    [InlineData(Corrupt, "checksum", 3)]
    [InlineData(Overlong, "checksum", 3)]
    [InlineData(Absent, "404", 1)]
    [InlineData(Login, "log in", 1)]
    [InlineData(Portal, "log in", 1)]
    [InlineData(Later, "again in 3600 s", 1)]
    [InlineData(LaterByDate, "again in 120 s", 1)]
    public void A_lasting_fault_is_named_and_nothing_is_cached(string reply, string cause, int attempts)
    {
        Refused(() => Serve([reply, reply, reply]).Get(Abc, "abc"), cause, "compound data fetch abc");
        Assert.Equal(attempts, requests.Count);
        Assert.False(Directory.Exists(folder["cache"]));
    }

    [Fact]
    public void A_stalled_body_is_asked_for_again() =>
        Assert.Equal("abc"u8.ToArray(), Serve([Stalled, Good, Good], patience: 1).Get(Abc, "abc"));

    [Fact]
    public async Task No_request_is_made_before_the_time_that_the_host_asked_for()
    {
        var store = Serve([Later.Replace("3600", "20"), Good]);
        var download = Task.Run(() => store.Get(Abc, "abc", null, stop.Token));
        while (requests.IsEmpty && !download.IsCompleted)
            await Task.Delay(10);
        await Task.Delay(300);
        Assert.False(download.IsCompleted);
        Assert.Single(requests);
    }

    [Fact]
    public void A_download_goes_on_after_the_pause_that_the_host_asked_for() =>
        Assert.Equal("abc"u8.ToArray(), Serve([Later.Replace("3600", "1"), Good]).Get(Abc, "abc"));

    [Theory]
    [InlineData("http", "407 Proxy Authentication Required", "wants a user name")]
    [InlineData("https", "407 Proxy Authentication Required", "wants a user name")]
    [InlineData("https", "403 Forbidden", "would not connect")]
    public void A_proxy_that_refuses_is_named(string scheme, string status, string cause)
    {
        Serve([$"{status}\r\nContent-Length: 0\r\n\r\n"]);
        var proxy = new WebProxy($"http://{listener.LocalEndpoint}");
        Refused(() => Store(scheme, proxy: proxy).Get(Abc, "abc"), $"the proxy {listener.LocalEndpoint}", cause);
    }

    [Fact]
    public void An_untrusted_certificate_is_named()
    {
        using var key = ECDsa.Create();
        var now = DateTimeOffset.UtcNow;
        using var certificate = new CertificateRequest("CN=test", key, HashAlgorithmName.SHA256).CreateSelfSigned(
            now,
            now.AddDays(1)
        );
        listener.Start();
        var token = stop.Token;
        _ = Task.Run(async () =>
        {
            using var client = await listener.AcceptTcpClientAsync(token);
            using var secure = new SslStream(client.GetStream());
            await secure.AuthenticateAsServerAsync(certificate);
            await Task.Delay(Timeout.Infinite, token);
        });
        Refused(() => Store("https").Get(Abc, "abc"), "certificate of 127.0.0.1 is not trusted");
    }

    [Fact]
    public void A_slow_host_is_waited_for_only_once()
    {
        var store = Serve([Stalled], seconds: 0.5);
        Refused(() => store.Get(Abc, "abc"), "ran out of time");
        var selection = new DatasetSelection([Datasets.Get("danish"), Datasets.Get("soa-1991")], store);
        Assert.Equal(2, selection.Missing.Count);
        Assert.DoesNotContain(requests, request => request?.Contains("abc.rda") == false);
    }

    [Fact]
    public void A_download_can_be_cancelled()
    {
        using var cancel = new CancellationTokenSource(100);
        Assert.ThrowsAny<OperationCanceledException>(() => Serve([Stalled]).Get(Abc, "abc", null, cancel.Token));
    }

    [Fact]
    public void The_data_folder_comes_before_the_network()
    {
        AtomicFile.WriteText(Path.Combine(folder["data"], "abc.rda"), "abc");
        Assert.Equal("abc"u8.ToArray(), Serve([Good]).Get(Abc, "abc"));
        Assert.Empty(requests);
    }

    [Fact]
    public void A_damaged_copy_in_the_cache_is_replaced()
    {
        var cached = Path.Combine(folder["cache"], "abc.rda");
        AtomicFile.WriteText(cached, "abd");
        Serve([Good]).Get(Abc, "abc");
        Assert.Equal("abc", File.ReadAllText(cached));
    }

    private UpstreamStore Serve(string[] replies, double seconds = 30, double patience = 30)
    {
        listener.Start();
        var token = stop.Token;
        _ = Task.Run(async () =>
        {
            foreach (var reply in replies)
            {
                using var client = await listener.AcceptTcpClientAsync(token);
                using var reader = new StreamReader(client.GetStream());
                requests.Enqueue(await reader.ReadLineAsync(token));
                while (await reader.ReadLineAsync(token) is { Length: > 0 })
                    continue;
                var text = "HTTP/1.1 " + reply.Replace("Content-Length", "Connection: close\r\nContent-Length");
                await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(text), token);
                if (reply == Stalled)
                    await reader.ReadToEndAsync(token);
            }
        });
        return Store("http", seconds, patience);
    }

    private UpstreamStore Store(string scheme, double seconds = 30, double patience = 30, IWebProxy? proxy = null)
    {
        var downloader = new Downloader(TimeSpan.FromSeconds(seconds))
        {
            RetryPause = TimeSpan.Zero,
            Patience = TimeSpan.FromSeconds(patience),
            Proxy = proxy,
        };
        return new UpstreamStore(
            new Uri($"{scheme}://{listener.LocalEndpoint}/"),
            folder["data"],
            folder["cache"],
            downloader
        );
    }

    private sealed class LastValue : IProgress<double>
    {
        public double Value { get; private set; }

        public void Report(double value) => Value = value;
    }
}
