using System.Diagnostics;
using System.Net;
using System.Security.Authentication;

namespace Compound.Notebooks;

/// <summary>Why an attempt to download failed.</summary>
/// <param name="Reason">A clause for the message.</param>
internal sealed record DownloadFault(string Reason)
{
    /// <summary>Whether another attempt may do better.</summary>
    public bool MayPass { get; init; }

    /// <summary>Whether every other file of the host would fail in the same way.</summary>
    public bool IsOutage { get; init; }

    /// <summary>The pause that the host asked for.</summary>
    public TimeSpan RetryAfter { get; init; }
}

/// <summary>Downloads a file of known size and checksum, in a few attempts within a time limit.</summary>
internal sealed class Downloader(TimeSpan timeLimit)
{
    private const int Attempts = 3;

    /// <summary>The pause before the second attempt; the third waits twice as long.</summary>
    public TimeSpan RetryPause { get; init; } = TimeSpan.FromMilliseconds(500);

    /// <summary>How long an attempt may go without receiving anything.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(15);

    /// <summary>The proxy to go through, if any.</summary>
    public IWebProxy? Proxy { get; init; }

    public async Task<(byte[]? Bytes, DownloadFault? Fault)> Get(
        Uri address,
        UpstreamFile file,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        using var client = new HttpClient(new SocketsHttpHandler { Proxy = Proxy, UseProxy = Proxy is not null });
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(timeLimit);
        var clock = Stopwatch.StartNew();
        try
        {
            for (var attempt = 1; ; attempt++)
            {
                var (bytes, fault) = await Attempt(client, address, file, progress, deadline.Token);
                if (fault is not { MayPass: true } || attempt == Attempts)
                    return (bytes, fault);
                if (fault.RetryAfter > TimeSpan.Zero && fault.RetryAfter >= timeLimit - clock.Elapsed)
                    return (null, fault);
                await Task.Delay(
                    fault.RetryAfter > RetryPause * attempt ? fault.RetryAfter : RetryPause * attempt,
                    deadline.Token
                );
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return (null, new($"the download from {Route(address)} ran out of time") { IsOutage = true });
        }
    }

    private static DownloadFault LoginPage(Uri page) =>
        new(
            $"a web page from {page.Host} came in place of the file; the network may want you to log in, or may block it"
        )
        {
            IsOutage = true,
        };

    private static TimeSpan RetryAfter(HttpResponseMessage reply)
    {
        // Against the host's own clock where it gives it, since ours may differ.
        var now = reply.Headers.Date ?? DateTimeOffset.UtcNow;
        return reply.Headers.RetryAfter?.Delta ?? reply.Headers.RetryAfter?.Date - now ?? TimeSpan.Zero;
    }

    private async Task<(byte[]? Bytes, DownloadFault? Fault)> Attempt(
        HttpClient client,
        Uri address,
        UpstreamFile file,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        silence.CancelAfter(Patience);
        var hasAnswered = false;
        try
        {
            using var reply = await client.GetAsync(address, HttpCompletionOption.ResponseHeadersRead, silence.Token);
            hasAnswered = true;
            if (!reply.IsSuccessStatusCode)
                return (null, Refusal(reply, address));

            // One byte beyond the known size is enough to tell that a reply is too long.
            var (bytes, length) = (new byte[file.Size + 1], 0);
            using var body = await reply.Content.ReadAsStreamAsync(silence.Token);
            for (var read = -1; read != 0 && length < bytes.Length; )
            {
                silence.CancelAfter(Patience);
                length += read = await body.ReadAsync(bytes.AsMemory(length), silence.Token);
                if (length < file.Size)
                    progress?.Report((double)length / file.Size);
            }

            bytes = bytes[..length];
            if (DataLog.Sha256(bytes) == file.Sha256)
                return (bytes, null);
            if (reply.Content.Headers.ContentType?.MediaType == "text/html" || CellText.Trim(bytes) is [(byte)'<', ..])
                return (null, LoginPage(reply.RequestMessage?.RequestUri ?? address));
            var flaw = length < file.Size ? "was cut short" : "fails its SHA-256 checksum";
            return (null, new($"the download {flaw}") { MayPass = true });
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            var reason = hasAnswered
                ? $"the download from {Route(address)} stalled"
                : $"{Route(address)} did not answer";
            return (null, new(reason) { MayPass = true, IsOutage = true });
        }
        catch (HttpRequestException failure)
        {
            return (null, Unreachable(failure, address) with { IsOutage = true });
        }
        catch (IOException)
        {
            cancellation.ThrowIfCancellationRequested();
            return (null, new("the download was cut short") { MayPass = true });
        }
    }

    private DownloadFault Refusal(HttpResponseMessage reply, Uri address)
    {
        var status = reply.StatusCode;
        if (status == HttpStatusCode.ProxyAuthenticationRequired)
            return ProxyRefusal(status, address) with { IsOutage = true };
        if (status == HttpStatusCode.NetworkAuthenticationRequired)
            return LoginPage(address);

        // A redirection is left to us when it leads from https to http, or round in circles.
        if (status < HttpStatusCode.BadRequest && reply.Headers.Location is { } target)
            return LoginPage(new Uri(address, target));

        var answer = Prose.Of($"{address} answered {(int)status} ({CellText.Brief(reply.ReasonPhrase ?? "")})");
        if (RetryAfter(reply) is { Ticks: > 0 } pause)
        {
            var request = Prose.Of($" and asks to be tried again in {Math.Ceiling(pause.TotalSeconds)} s");
            return new(answer + request)
            {
                MayPass = true,
                IsOutage = true,
                RetryAfter = pause,
            };
        }

        return new(answer)
        {
            MayPass =
                status
                    is >= HttpStatusCode.InternalServerError
                        or HttpStatusCode.RequestTimeout
                        or HttpStatusCode.TooManyRequests,
        };
    }

    private DownloadFault Unreachable(HttpRequestException failure, Uri address)
    {
        var cause = failure.GetBaseException().Message.TrimEnd('.');
        return failure.HttpRequestError switch
        {
            HttpRequestError.ProxyTunnelError when failure.StatusCode is { } status => ProxyRefusal(status, address),
            HttpRequestError.SecureConnectionError
                when failure.InnerException is AuthenticationException { InnerException: null } => new(
                $"the certificate of {address.Host} is not trusted ({cause}); "
                    + "if a proxy inspects your traffic, its certificate must be installed"
            ),
            HttpRequestError.SecureConnectionError => new($"a secure connection to {Route(address)} failed ({cause})")
            {
                MayPass = true,
            },
            _ => new($"{Route(address)} cannot be reached ({cause})") { MayPass = true },
        };
    }

    private DownloadFault ProxyRefusal(HttpStatusCode status, Uri address)
    {
        var proxy = ProxyFor(address) ?? "a proxy";
        return status == HttpStatusCode.ProxyAuthenticationRequired
            ? new($"{proxy} wants a user name and a password (407), which HTTPS_PROXY can give")
            : new(Prose.Of($"{proxy} would not connect to {address.Host} ({(int)status})"))
            {
                MayPass = status >= HttpStatusCode.InternalServerError,
            };
    }

    private string Route(Uri address) =>
        ProxyFor(address) is { } proxy ? $"{address.Host} through {proxy}" : address.Host;

    /// <summary>Its host and port alone, since its address may hold a password.</summary>
    private string? ProxyFor(Uri address) =>
        Proxy?.IsBypassed(address) == false && Proxy.GetProxy(address) is { } proxy && proxy != address
            ? $"the proxy {proxy.Authority}"
            : null;
}
