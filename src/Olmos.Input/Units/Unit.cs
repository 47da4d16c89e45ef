namespace Olmos.Input.Units;

/// <summary>A unit that users type, and the way from it to the unit that OLMOS computes in.</summary>
internal sealed record Unit(Quantity Quantity, string Name, double Scale, double Offset, params string[] Aliases)
{
    /// <summary>Its scale depends on the spool, so it is zero here.</summary>
    public static readonly Unit Rpm = new(Quantity.Speed, "rpm", 0, 0, "1/min", "r/min", "min-1", "rev/min")
    {
        Absolute = 1,
    };

    public static readonly Unit KiloRpm = new(Quantity.Speed, "krpm", 0, 0) { Absolute = 1000 };

    public const double NmPerFtLb = 1.3558179483314004;

    /// <summary>Jet fuel is taken to weigh 6.7 lb a US gallon.</summary>
    private const double KgPerGallon = 6.7 * KgPerLb;

    private const double KgPerLb = 0.45359237;

    // Within a quantity, the first is the unit that OLMOS computes in.
    private static readonly Unit[] All =
    [
        new(Quantity.Time, "s", 1, 0, "sec", "secs", "second", "seconds"),
        new(Quantity.Time, "ms", 0.001, 0, "msec", "millis", "milliseconds"),
        new(Quantity.Time, "min", 60, 0, "minutes"),
        new(Quantity.Time, "h", 3600, 0, "hr", "hrs", "hours"),
        new(Quantity.Time, "us", 1e-6, 0, "µs", "usec", "micros", "microseconds"),
        new(Quantity.Time, "days", 86_400, 0),
        new(Quantity.Speed, "%", 1, 0, "pct", "percent", "%rpm"),
        new(Quantity.Speed, "fraction", 100, 0),
        Rpm,
        KiloRpm,
        new(Quantity.Temperature, "K", 1, 0, "kelvin"),
        new(Quantity.Temperature, "C", 1, 273.15, "celsius", "℃"),
        new(Quantity.Temperature, "F", 5.0 / 9, 459.67 * 5 / 9, "fahrenheit", "℉"),
        new(Quantity.Temperature, "R", 5.0 / 9, 0, "rankine"),
        new(Quantity.Pressure, "kPa", 1, 0),
        new(Quantity.Pressure, "hPa", 0.1, 0, "mbar", "mb"),
        new(Quantity.Pressure, "Pa", 0.001, 0),
        new(Quantity.Pressure, "psi", 6.894757293168361, 0, "psia"),
        new(Quantity.Pressure, "bar", 100, 0),
        new(Quantity.Pressure, "inHg", 3.386389, 0),
        new(Quantity.Pressure, "MPa", 1000, 0),
        new(Quantity.Airspeed, "kt", 1, 0, "kts", "kn", "knot", "knots"),
        new(Quantity.Airspeed, "km/h", 1 / 1.852, 0, "kmh", "kph"),
        new(Quantity.Airspeed, "m/s", 3.6 / 1.852, 0, "mps"),
        new(Quantity.Airspeed, "mph", 1.609344 / 1.852, 0),
        new(Quantity.Torque, "%", 1, 0, "pct", "percent"),
        new(Quantity.Torque, "fraction", 100, 0),
        new(Quantity.Torque, "Nm", 0, 0, "n-m", "n·m", "n*m") { Absolute = 1 },
        new(
            Quantity.Torque,
            "ft-lb",
            0,
            0,
            "ftlb",
            "ftlbs",
            "ft-lbs",
            "ft-lbf",
            "ftlbf",
            "lb-ft",
            "lbft",
            "lbf-ft",
            "lbfft",
            "lbs-ft",
            "ft·lb",
            "ft·lbf",
            "lb·ft",
            "lbf·ft",
            "ft*lb",
            "ft/lb",
            "ft/lbs"
        )
        {
            Absolute = NmPerFtLb,
        },
        new(Quantity.FuelFlow, "kg/h", 1, 0, "kg/hr", "kg/hour", "kgh"),
        new(Quantity.FuelFlow, "lb/h", KgPerLb, 0, "pph", "lb/hr", "lbs/hr", "lbs/h", "lb/hour", "lbs/hour"),
        new(Quantity.FuelFlow, "kg/s", 3600, 0),
        new(Quantity.FuelFlow, "gal/h", KgPerGallon, 0, "gph", "gal/hr", "gals/hr", "gal/hour"),
        new(Quantity.FuelFlow, "l/h", KgPerGallon / 3.785411784, 0, "lph", "l/hr", "l/hour"),
        new(Quantity.Stress, "MPa", 1, 0, "n/mm2", "n/mm²", "n/mm^2"),
        new(Quantity.Stress, "ksi", 6.894757293168361, 0),
        new(Quantity.Stress, "psi", 0.006894757293168361, 0),
        new(Quantity.Stress, "Pa", 1e-6, 0, "n/m2", "n/m²", "n/m^2"),
        new(Quantity.Stress, "GPa", 1000, 0),
        new(Quantity.Stress, "kgf/mm2", 9.80665, 0, "kgf/mm²", "kgf_mm2"),
        new(Quantity.Stress, "psf", 0.006894757293168361 / 144, 0),
        new(Quantity.Stress, "dyne/cm2", 1e-7, 0, "dyne/cm²", "dyne/cm^2"),
        new(Quantity.Length, "mm", 1, 0),
        new(Quantity.Length, "in", 25.4, 0, "inch", "inches"),
        new(Quantity.Length, "m", 1000, 0),
        new(Quantity.Length, "ft", 304.8, 0, "feet"),
        new(Quantity.Intensity, "MPa√m", 1, 0, "mpa_sqrt_m", "mpasqrt(m)", "mpasqrtm"),
        new(Quantity.Intensity, "ksi√in", 1.0988434941087548, 0, "ksi_sqrt_in", "ksisqrt(in)", "ksisqrtin"),
        new(Quantity.Intensity, "MPa√mm", 0.03162277660168379, 0, "mpa_sqrt_mm", "mpasqrt(mm)", "mpasqrtmm"),
        new(Quantity.None, "-", 1, 0, "cycles", "flag", "bool"),
    ];

    /// <summary>Of a unit that a percentage is of: its size in rpm or N m. Zero for any other.</summary>
    public double Absolute { get; private init; }

    public static IEnumerable<Unit> Of(Quantity quantity) => All.Where(unit => unit.Quantity == quantity);

    public static Unit? Find(Quantity quantity, string text) =>
        Of(quantity).FirstOrDefault(unit => unit.IsCalled(text));

    public static bool IsKnown(string text) => All.Any(unit => unit.IsCalled(text));

    public static Unit Get(Quantity quantity, string text, Func<string, InputException> error) =>
        Find(quantity, text)
        ?? throw error(
            $"{Spelling.Quote(text)} is not a unit of "
                + $"{(quantity == Quantity.FuelFlow ? "fuel flow" : quantity.ToString().ToLowerInvariant())}; "
                + $"use {string.Join(", ", Of(quantity).Select(unit => unit.Name))}"
        );

    /// <summary>An <see cref="Absolute"/> unit with its scale, given what 100 % is in rpm or N m.</summary>
    public Unit InPercentOf(double reference) => this with { Scale = 100 * Absolute / reference };

    public double ToStandard(double value) => value * Scale + Offset;

    public double FromStandard(double value) => (value - Offset) / Scale;

    private bool IsCalled(string text)
    {
        // Â is what is left of a degree sign that was saved as UTF-8 and opened as Windows-1252.
        static bool Counts(char c) => c is not ('°' or 'º' or 'Â' or '\uFFFD' or '.') && !char.IsWhiteSpace(c);
        string plain = string.Concat(text.Where(Counts)).ToLowerInvariant();
        if (Quantity == Quantity.Temperature)
        {
            plain = plain.Replace("degrees", "").Replace("degree", "").Replace("deg", "").Trim('_');
        }

        return plain.Equals(Name, StringComparison.OrdinalIgnoreCase) || Aliases.Contains(plain);
    }
}
