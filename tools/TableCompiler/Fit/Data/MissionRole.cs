namespace Olmos.TableCompiler.Fit.Data;

/// <summary>What a mission's FE results are used for.</summary>
internal enum MissionRole
{
    /// <summary>It is fitted, and gives the reference cycles.</summary>
    Design,

    /// <summary>It is fitted, and need not be a flight that an engine could make.</summary>
    Training,

    /// <summary>It is only compared.</summary>
    Check,
}
