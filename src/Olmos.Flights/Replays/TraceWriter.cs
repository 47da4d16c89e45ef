using Olmos.Core.Tables;
using Olmos.Input.Delimited;

namespace Olmos.Flights.Replays;

/// <summary>Writes a CSV row for every step that a replay counts.</summary>
internal sealed class TraceWriter : IReplayObserver
{
    private readonly CsvWriter _csv;
    private readonly int _signalCount;

    public TraceWriter(TextWriter output, EngineTables tables)
    {
        _csv = new CsvWriter(output);
        _signalCount = tables.SignalCount;
        _csv.Row([
            "run",
            "time_s",
            .. tables.Signals.Select(signal => signal.Name),
            .. tables.Thermal.Names.Select(node => $"{node}_k"),
            .. tables.Areas.Select(area => $"{area.Name}_mpa"),
        ]);
    }

    public void Counted(int run, double timeS, double[] values, int[]? faults, double[] metalK, double[] stressMpa)
    {
        _csv.Number(run);
        _csv.Number(timeS);
        Write(values.AsSpan(0, _signalCount));
        Write(metalK);
        Write(stressMpa);
        _csv.EndRow();
    }

    private void Write(ReadOnlySpan<double> numbers)
    {
        foreach (double number in numbers)
        {
            _csv.Number(number);
        }
    }
}
