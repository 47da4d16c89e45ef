using System.Text;
using Olmos.Input;
using Olmos.Input.Delimited;
using Olmos.Input.Toml;
using Olmos.Input.Units;
using Olmos.TableCompiler.Results;

namespace Olmos.Tests.TableCompiler.Results;

/// <summary>The result files of one analysis, read as a recipe beside them would name them.</summary>
internal sealed class ResultFolder : IDisposable
{
    public static readonly Wanted Intake = new("tat", Quantity.Temperature, 180, 420);

    private readonly Scratch _scratch = new();

    /// <summary>The value of the recipe's key.</summary>
    public string Files { get; set; } = "'*'";

    public bool IsMission { get; set; } = true;

    public ReadingOptions Options { get; set; } = ReadingOptions.Default;

    public string[] TemperatureNames => ResultSet.TemperatureNames(Key, Options);

    private TomlValue Key => TomlFile.Parse($"design = {Files}", _scratch["fit.toml"]).Find("design");

    /// <param name="column">The name in the recipe.</param>
    /// <param name="unit">The recipe's unit.</param>
    public static Wanted Temperature(string column, string unit = "K") =>
        Wanted.Temperature(column, unit is null ? null : Unit.Find(Quantity.Temperature, unit));

    public static Wanted Stress(string column, string unit = "MPa") =>
        Wanted.Stress(column, unit is null ? null : Unit.Find(Quantity.Stress, unit));

    public void Write(string name, string text, Encoding encoding = null) =>
        _scratch.Write(
            name,
            encoding is null ? Encoding.UTF8.GetBytes(text) : [.. encoding.Preamble, .. encoding.GetBytes(text)]
        );

    public History[] Read(params Wanted[] wanted)
    {
        var set = new ResultSet(Key, wanted, Options, IsMission);
        return [.. wanted.Select(each => set[each])];
    }

    /// <summary>Asserts every sample of a history, in seconds and in K or MPa.</summary>
    public void Holds(Wanted wanted, params (double TimeS, double Value)[] samples)
    {
        History history = Read(wanted)[0];
        Assert.HasCount(samples.Length, history.Times);
        foreach ((int i, (double timeS, double value)) in samples.Index())
        {
            Assert.AreEqual(timeS, history.Times[i], 1e-5);
            Assert.AreEqual(value, history.Values[i], 1e-3);
        }
    }

    public string Refusal(params Wanted[] wanted) => Assert.ThrowsExactly<InputException>(() => Read(wanted)).Message;

    public void Dispose() => _scratch.Dispose();
}
