using Olmos.Flights.Runs;

namespace Olmos.Fleet.Ledger;

/// <summary>What a run showed besides its damage. It counts exactly while that run does, and under its names.</summary>
/// <param name="Run">The run's entry.</param>
internal abstract record RunNote(long Run) : Entry
{
    /// <summary>None for a run without an exceedance or a reading.</summary>
    public static IEnumerable<RunNote> Of(long run, RunReport report, string? file = null) =>
        new RunNote?[]
        {
            report.Exceedances is [_, ..] all ? new RunExceedances(run, all, file) : null,
            report.Trend is { } reading ? new RunTrend(run, reading) : null,
        }.OfType<RunNote>();
}

/// <summary>Those of a recorded run have the name of its file, which may be all that dates them.</summary>
internal sealed record RunExceedances(long Run, ExceedanceReport[] Exceedances, string? File = null) : RunNote(Run);

internal sealed record RunTrend(long Run, TrendReport Reading) : RunNote(Run);
