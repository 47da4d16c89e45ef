using Olmos.Core.Tables;
using Olmos.Input;
using Olmos.Input.Delimited;
using Olmos.Input.Logs;

namespace Olmos.Flights.Timing;

/// <summary>
/// Decides how much time passed where a recorder's clock jumps. It is none if the clock was set, and all of the jump or
/// an unknown time if the recorder was off. In doubt it was off, because the monitor then bounds what it missed.
/// </summary>
/// <param name="run">The speeds that tell a running engine.</param>
/// <param name="time">Null where the rows are counted.</param>
/// <param name="corePct">Turns a row's first value into the core speed.</param>
/// <param name="areSets">The user's word on whether jumps are the clock's alone.</param>
/// <param name="repairs">Takes the notes.</param>
internal sealed class ClockJumps(RunTable run, TimeColumn? time, double corePct, bool? areSets, Repairs repairs)
{
    /// <summary>A shorter one is a drop-out, and the monitor's flags say enough.</summary>
    public const double LeastJumpS = 30;

    public const string Unordered = "time runs backwards again and again; sort the rows by their time, oldest first";

    private const double Hour = 3600;
    private const double Day = 24 * Hour;
    private const double Year = 365 * Day;

    /// <summary>What a recorder is taken to miss when it starts again in flight.</summary>
    private const double RebootS = 60;

    /// <summary>A timer that shows less than this has just been started.</summary>
    private const double FreshTimerS = 120;

    /// <summary>A clock drifts by no more before it is corrected.</summary>
    private const double MostCorrectionS = 600;

    private const double TurningPct = 5;

    /// <summary>In a counter's own unit.</summary>
    private static readonly double[] Turns = [60, Hour, 32_768, 65_536, Day, 7 * Day, 1L << 31, 1L << 32];

    private double _lastCore;
    private double _firstStampS = double.NaN;
    private long _rows;
    private int _backwards;

    public void Pass(LogRow row)
    {
        _rows++;
        _lastCore = double.IsNaN(row.Values[0]) ? _lastCore : row.Values[0];
        _firstStampS = double.IsNaN(_firstStampS) ? row.StampS : _firstStampS;
    }

    /// <summary>The time that passed before a row.</summary>
    /// <param name="row">The first after the jump.</param>
    /// <param name="stampS">Its stamp.</param>
    /// <param name="stepS">How far the clock moved.</param>
    /// <param name="rowS">How far it usually does.</param>
    /// <param name="place">The row's.</param>
    public double Judge(LogRow row, double stampS, double stepS, double rowS, Place place)
    {
        if (stepS <= 0 && ++_backwards > 5 + _rows / 30)
        {
            throw place.Error(Unordered);
        }

        if (stepS > 0 && stepS <= 8 * rowS)
        {
            return stepS;
        }

        double before = corePct * _lastCore;
        double after = double.IsNaN(row.Values[0]) ? before : corePct * row.Values[0];
        double slower = Math.Min(before, after);
        double jumpS = stepS - rowS;
        bool IsNear(double seconds, double withinS) => Math.Abs(Math.Abs(jumpS) - seconds) <= withinS;
        string jump = $"the clock jumps {(stepS > 0 ? "ahead" : "back")} by {Span(Math.Abs(jumpS))}";
        if (
            stepS <= 0
            && time is { IsClock: false }
            && !row.FollowsHeader
            && Turns.Any(turn => IsNear(turn * time.Form.Seconds, rowS / 2))
        )
        {
            repairs.Count("the timer ran over, and was counted on", place);
            return rowS;
        }

        double hours = Math.Round(Math.Abs(jumpS) / Hour);
        bool isWholeHours =
            time is { IsClock: true } && hours is >= 1 and <= 24 && IsNear(hours * Hour, Math.Max(1.5 * rowS, 1));
        bool isSet =
            stepS > 0
                ? slower >= TurningPct && (isWholeHours || IsTooLong(jumpS, before, after))
                : isWholeHours || (slower >= TurningPct && IsOneRun(slower, jumpS) && !IsRestart(stampS, jumpS, rowS));
        if (!row.FollowsHeader && (areSets is { } said ? said && (stepS <= 0 || slower >= TurningPct) : isSet))
        {
            string other = areSets is null ? "; if the recorder was off then, give --clock-jumps gap" : "";
            repairs.NoteJump(place, $"{jump}, and is taken to have been set, with no time lost{other}");
            return rowS;
        }

        string otherwise =
            areSets is null && slower >= TurningPct && !row.FollowsHeader
                ? "; if only the clock was set, give --clock-jumps set"
                : "";
        if (stepS > 0)
        {
            if (slower >= run.StopPct || jumpS > Year)
            {
                repairs.NoteJump(place, $"{jump}, which is taken for time that was not recorded{otherwise}");
            }

            return stepS;
        }

        // A dated run that goes back to its own beginning may be a copy, which only a run of its own can show.
        bool isInFlight = IsAboveIdle(slower) && (time?.Start is null || Math.Abs(jumpS) > Year);
        row.BeginsAnew = !isInFlight;
        string missed = isInFlight ? $"in flight, which missed {Span(RebootS)}" : "after an unknown time";
        repairs.NoteJump(place, $"{jump}, which is taken for a power-up {missed}{otherwise}");
        return isInFlight ? RebootS : rowS;
    }

    private static string Span(double seconds) =>
        seconds switch
        {
            < 120 => $"{seconds:0.#} s",
            < Hour - 5 => $"{seconds / 60:0.#} min",
            < 2 * Day => $"{seconds / Hour:0.#} h",
            < 2 * Year => $"{seconds / Day:0.#} days",
            _ => $"{seconds / (365.25 * Day):0.#} years",
        };

    private bool IsAboveIdle(double pct) => pct > Math.Max(1.4 * run.IdlePct, 70);

    /// <summary>A recorder that is only on while the engine runs ends and begins at idle, at any time of day.</summary>
    private bool IsOneRun(double pct, double jumpS) => IsAboveIdle(pct) || Math.Abs(jumpS) <= MostCorrectionS;

    /// <summary>Two flights may end and begin at the same idle, but not at the same power, nor years apart.</summary>
    private bool IsTooLong(double jumpS, double before, double after) =>
        jumpS > Year || (jumpS > Day - Hour && IsAboveIdle(before) && Math.Abs(after - before) < 0.5);

    /// <summary>The clock shows what it does at a power-up.</summary>
    private bool IsRestart(double stampS, double jumpS, double rowS) =>
        Math.Abs(stampS - _firstStampS) <= rowS / 2
        || Math.Abs(jumpS) > Year
        || (time is { Start: null } && stampS + time.ZeroS < FreshTimerS);
}
