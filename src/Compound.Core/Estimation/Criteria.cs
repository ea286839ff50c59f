namespace Compound;

/// <summary>The information criteria that follow from a log-likelihood. Lower is better.</summary>
/// <param name="LogLikelihood">The log-likelihood.</param>
/// <param name="Parameters">The number of parameters estimated.</param>
/// <param name="Size">The number of observations.</param>
public sealed record Criteria(double LogLikelihood, int Parameters, double Size)
{
    /// <summary>Akaike's criterion.</summary>
    public double Aic => 2 * Parameters - 2 * LogLikelihood;

    /// <summary>AIC corrected for small samples; +∞ where there are too few observations for it.</summary>
    public double Aicc => Aic + 2.0 * Parameters * (Parameters + 1) / Max(0, Size - Parameters - 1);

    /// <summary>Schwarz's Bayesian criterion.</summary>
    public double Bic => Parameters * Log(Size) - 2 * LogLikelihood;

    /// <summary>Hannan and Quinn's criterion.</summary>
    public double Hqic => 2 * Parameters * Log(Log(Size)) - 2 * LogLikelihood;
}
