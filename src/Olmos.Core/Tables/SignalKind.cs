namespace Olmos.Core.Tables;

/// <summary>What a signal measures, which fixes its unit. The numbers are stored in table images.</summary>
internal enum SignalKind
{
    /// <summary>Percent of the spool's reference speed.</summary>
    Speed = 0,

    /// <summary>K.</summary>
    IntakeTemperature = 1,

    /// <summary>K.</summary>
    GasTemperature = 2,

    /// <summary>kPa.</summary>
    Pressure = 3,

    /// <summary>Knots. Gives flight time only.</summary>
    Airspeed = 4,

    /// <summary>1 in the air, 0 on the ground. Gives flight time only.</summary>
    AirGround = 5,

    /// <summary>Percent of a reference torque. Only the manuals' rules use it.</summary>
    Torque = 6,

    /// <summary>kg/h. Likewise.</summary>
    FuelFlow = 7,
}
