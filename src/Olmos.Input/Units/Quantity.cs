namespace Olmos.Input.Units;

/// <summary>What a unit measures. Each comment gives the unit that OLMOS computes in.</summary>
internal enum Quantity
{
    /// <summary>s.</summary>
    Time,

    /// <summary>Percent of a spool's reference speed.</summary>
    Speed,

    /// <summary>K.</summary>
    Temperature,

    /// <summary>kPa.</summary>
    Pressure,

    /// <summary>Knots.</summary>
    Airspeed,

    /// <summary>Percent of a reference torque.</summary>
    Torque,

    /// <summary>kg/h.</summary>
    FuelFlow,

    /// <summary>MPa.</summary>
    Stress,

    /// <summary>mm.</summary>
    Length,

    /// <summary>MPa√m.</summary>
    Intensity,

    /// <summary>A plain number.</summary>
    None,
}
