namespace Olmos.Analysis.Reliability;

/// <summary>
/// ln y = Constant + Linear σ + Quadratic σ² + Power ln σ, which covers the spectra and the life curves of Kulyk's four
/// models.
/// </summary>
internal readonly record struct LogForm(double Constant, double Linear = 0, double Quadratic = 0, double Power = 0)
{
    /// <summary>From lg y = c0 + c1 s + c2 s² + m lg s, where s is the stress in a unit of so many MPa.</summary>
    public static LogForm FromDecimal(double c0, double c1, double c2, double m, double mpaPerUnit = 1) =>
        new(
            Math.Log(10) * c0 - m * Math.Log(mpaPerUnit),
            Math.Log(10) * c1 / mpaPerUnit,
            Math.Log(10) * c2 / (mpaPerUnit * mpaPerUnit),
            m
        );

    public double Ln(double stressMpa) =>
        Constant + stressMpa * (Linear + stressMpa * Quadratic) + (Power == 0 ? 0 : Power * Math.Log(stressMpa));

    public LogForm Over(LogForm other) =>
        new(Constant - other.Constant, Linear - other.Linear, Quadratic - other.Quadratic, Power - other.Power);
}
