namespace Olmos.Core.Damage;

/// <summary>Stands for the crack that an area may have, where its consumed life is not known.</summary>
internal interface IUnknownCrack
{
    /// <summary>How much more than <paramref name="damage"/> one cycle would do with it. Never negative.</summary>
    double Excess(double min, double max, double temperatureK, double damage);
}
