namespace Olmos.Analysis.Reliability;

/// <summary>
/// The normal variables of Kulyk's equations 6, 7 and 14 to 20, as standard deviations. A flight's life is
/// N(σ + load + α1) e^α2. The load is drawn for each flight, and α1 and α2 once for each part.
/// </summary>
/// <param name="StrengthMpa">Of α1.</param>
/// <param name="LnLife">Of α2.</param>
/// <param name="Correlation">Between α1 and α2.</param>
internal sealed record Scatter(double LoadMpa = 0, double StrengthMpa = 0, double LnLife = 0, double Correlation = 0)
{
    public bool IsZero => LoadMpa == 0 && StrengthMpa == 0 && LnLife == 0;
}
