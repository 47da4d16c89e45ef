using Olmos.Core.Tables;

namespace Olmos.Core.Runs;

/// <summary>
/// The lowest core speed that the engine has held in this run. No throttle goes below it, so a dip from there is what a
/// recorder that pauses with the engine leaves of a stop and a start.
/// </summary>
internal sealed class GroundIdle(RunTable run, double flyingPct)
{
    public const int StepsPerLook = 8;

    /// <summary>A speed is held when it stays within this for twelve seconds.</summary>
    private const double HeldPct = 0.7;

    private const int LooksToHold = 3;

    /// <summary>More than a governor undershoots by.</summary>
    private const double DipPct = 4;

    /// <summary>The lowest speed held; the largest number until there is one.</summary>
    public double Pct;

    /// <summary>A speed below this is a dip.</summary>
    public double DipBelowPct;

    private double _anchorPct;
    private int _looks;
    private int _looksSinceIdle;

    public void Begin()
    {
        Pct = double.MaxValue;
        DipBelowPct = run.LowestIdlePct;
        _anchorPct = _looks = 0;
        _looksSinceIdle = LooksToHold;
    }

    /// <summary>
    /// Call it every four seconds. Says whether the engine has settled at a lower idle, which is no dip.
    /// </summary>
    public bool Look(double speedPct)
    {
        bool isHeld = speedPct - _anchorPct < HeldPct && _anchorPct - speedPct < HeldPct;
        _anchorPct = isHeld ? _anchorPct : speedPct;
        _looks = isHeld ? _looks + 1 : 0;
        bool isAtIdle =
            _looks >= LooksToHold && speedPct < Pct + DipPct / 2 && speedPct >= run.IdlePct && speedPct < flyingPct;
        if (!isAtIdle && _looksSinceIdle >= LooksToHold)
        {
            return false;
        }

        // A chop from power may undershoot further, so only a dip that begins at idle counts.
        _looksSinceIdle = isAtIdle ? 0 : _looksSinceIdle + 1;
        bool isLower = isAtIdle && speedPct < Pct - DipPct;
        Pct = isAtIdle && speedPct < Pct ? speedPct : Pct;
        double tablesPct = run.LowestIdlePct;
        DipBelowPct = _looksSinceIdle < LooksToHold && Pct - DipPct > tablesPct ? Pct - DipPct : tablesPct;
        return isLower;
    }
}
