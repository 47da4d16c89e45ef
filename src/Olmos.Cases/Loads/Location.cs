using Olmos.Analysis.Spectra;
using Olmos.Input.Toml;

namespace Olmos.Cases.Loads;

/// <summary>A place in the structure, its history, and the table that describes it.</summary>
/// <param name="Missions">The name of each flight's mission, or nothing for a recording.</param>
internal sealed record Location(string Name, StressHistory History, IReadOnlyList<string> Missions, TomlSection Table);
