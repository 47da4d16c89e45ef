using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Bounds;

/// <summary>
/// What the engine may have done in the run's gaps. A gap may hold a whole cycle from rest to full power, and in every
/// further slam time a slam from idle. No usage keeps that up, so a run is charged a limited number, and β for the
/// rest.
/// </summary>
internal sealed class UnseenTime(EngineTables tables)
{
    public const double MostSlams = 8;

    /// <summary>Cycles from rest to full power.</summary>
    public double Cycles;

    /// <summary>Slams from idle to full power.</summary>
    public double Slams;

    /// <summary>Starts and take-offs, to which no limit applies.</summary>
    public double Flights;

    /// <summary>The time in which the engine may have been at full power.</summary>
    public double Steps;

    /// <summary>The part of that time which is booked at β.</summary>
    public double BetaSteps;

    /// <summary>The length of a gap that has not ended.</summary>
    public int OpenSteps;

    public bool IsAny => Cycles + Slams + Flights + Steps + OpenSteps > 0;

    public void Clear() => Cycles = Slams = Flights = Steps = BetaSteps = OpenSteps = 0;

    public void CopyFrom(UnseenTime other)
    {
        Cycles = other.Cycles;
        Slams = other.Slams;
        Flights = other.Flights;
        Steps = other.Steps;
        BetaSteps = other.BetaSteps;
    }

    /// <summary>A gap in which the engine ran on.</summary>
    public void AddGap(double steps)
    {
        double slamSteps = tables.Checks.SlamSteps;
        double cycle = Portable.Min(1, Room());
        Cycles += cycle;
        double slams = Portable.Min(Portable.Max(0, steps / slamSteps - 1), Room());
        Slams += slams;
        Steps += steps;
        BetaSteps += Portable.Max(0, steps - (cycle + slams) * slamSteps);
    }

    /// <summary>A gap too short for more than this share of a slam's damage.</summary>
    public void AddShortGap(double share) => Slams += Portable.Min(share, Room());

    /// <summary>
    /// A gap with the engine at rest on one side, so that it is not known for how much of it the engine ran.
    /// </summary>
    public void AddFlight(double cycles, double steps)
    {
        Flights += cycles;
        Steps += steps;
        BetaSteps += steps;
    }

    private double Room() => Portable.Max(0, MostSlams - Cycles - Slams);
}
