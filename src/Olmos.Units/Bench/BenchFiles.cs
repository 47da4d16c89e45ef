using Olmos.Core.Tables;
using Olmos.Flights.Missions;
using Olmos.Input.Files;
using Olmos.Units.Virtual;

namespace Olmos.Units.Bench;

/// <summary>Writes the files of a bench test to a folder.</summary>
internal sealed class BenchFiles(string folder)
{
    /// <summary>A file for each input, and one that holds them all.</summary>
    public void WriteWaveforms(Waveform waveform, double rateHz)
    {
        foreach (Drive drive in waveform.Drives)
        {
            string kind = drive.IsPulses ? "pin" : "adc";
            Write($"{kind}{drive.Input}.csv", text => new Waveform([drive]).Write(text, rateHz));
        }

        Write("waveforms.csv", text => waveform.Write(text, rateHz));
    }

    public void WriteRecording(Mission mission, EngineTables tables) =>
        Write("recording.csv", text => mission.Write(text, tables));

    /// <param name="expected">What the unit should book.</param>
    /// <param name="downloadPath">The download that it starts from, which must not be overwritten.</param>
    public void WriteExpectation(Expectation expected, string? downloadPath) =>
        OutputFile.Write(Path.Combine(folder, "expected.json"), JsonFile.ToText(expected) + "\n", downloadPath);

    private void Write(string name, Action<TextWriter> write)
    {
        using var file = new OutputFile(Path.Combine(folder, name));
        write(file.Text);
        file.Commit();
    }
}
