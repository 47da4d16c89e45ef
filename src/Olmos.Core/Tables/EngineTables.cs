using Olmos.Core.Encoding;
using Olmos.Core.Materials;

namespace Olmos.Core.Tables;

/// <summary>
/// Everything the monitor knows about an engine type, loaded from a table image. Immutable, so monitors may share it.
/// </summary>
public sealed class EngineTables
{
    /// <summary>The time between samples, in seconds. The thermal coefficients are per step of this length.</summary>
    public const double StepSeconds = 0.5;

    internal const int Magic = 0x544D4C4F; // "OLMT"

    /// <summary>
    /// Version 2 adds creep and Manson's curve, version 3 the <see cref="CheckTable"/>, and version 4 the envelopes,
    /// the coast-down, gas curves and a node's other gases, and version 5 the <see cref="RulesTable"/>. A model
    /// compiles to the earliest version that holds it.
    /// </summary>
    internal const int FormatVersion = 5;

    /// <summary>Three minutes.</summary>
    internal const int DefaultCoastSteps = 360;

    internal const int MaxCoastSteps = 1200;

    internal const int HeaderBytes = 10;

    internal readonly SignalTable[] Signals;
    internal readonly RunTable Run;
    internal readonly GasTable Gas;
    internal readonly ThermalTable Thermal;
    internal readonly CoolingTable Cooling;
    internal readonly AreaTable[] Areas;
    internal readonly StressTable Stress;
    internal readonly CreepTable[] Creep;
    internal readonly CheckTable Checks;
    internal readonly EnvelopeTable[] Envelopes;
    internal readonly RulesTable Rules;

    /// <summary>The longest time in which the core coasts from the stop speed to rest.</summary>
    internal readonly int CoastSteps;

    /// <summary>The areas, the creep accounts, then the counters. Results are listed in this order too.</summary>
    internal readonly AccountTable[] Accounts;

    /// <summary>Where the counters begin among the accounts.</summary>
    internal readonly int FirstCounter;

    private EngineTables(ByteReader image, int version, uint checksum)
    {
        Checksum = checksum;
        Name = image.Text();
        int signalCount = image.Count(2);
        int gasCount = image.Count();
        Signals = new SignalTable[signalCount];
        for (int i = 0; i < signalCount; i++)
        {
            Signals[i] = new SignalTable(image, signalCount, gasCount);
        }

        Run = new RunTable(image, version, Signals);
        Gas = new GasTable(image, version, Signals, gasCount);
        Thermal = new ThermalTable(image, version, Signals, Gas);
        Cooling = new CoolingTable(image, Signals, gasCount, Thermal.Count);
        int least = version < 5 ? 1 : 0;
        var materials = new Material[image.Count(least)];
        for (int i = 0; i < materials.Length; i++)
        {
            materials[i] = Material.Read(image);
        }

        Areas = new AreaTable[image.Count(least)];
        for (int i = 0; i < Areas.Length; i++)
        {
            Areas[i] = new AreaTable(image, materials, Thermal.Count);
        }

        Stress = new StressTable(image, Areas.Length, signalCount, Thermal.Count);
        Creep = new CreepTable[version < 2 ? 0 : image.Count()];
        for (int i = 0; i < Creep.Length; i++)
        {
            Creep[i] = new CreepTable(image, Areas);
        }

        Checks = new CheckTable(version < 3 ? null : image, Signals, Run.CoreSpeed);
        CoastSteps = version < 4 ? DefaultCoastSteps : image.Index(MaxCoastSteps + 1);
        Envelopes = new EnvelopeTable[version < 4 ? 0 : image.Index(signalCount + 1)];
        for (int i = 0; i < Envelopes.Length; i++)
        {
            Envelopes[i] = new EnvelopeTable(image, Signals);
        }

        Rules = new RulesTable(version < 5 ? null : image, Signals);
        FirstCounter = Areas.Length + Creep.Length;
        Accounts = new AccountTable[FirstCounter + Rules.Counters.Length];
        for (int i = 0; i < Accounts.Length; i++)
        {
            Accounts[i] =
                i < Areas.Length ? Areas[i]
                : i < FirstCounter ? Creep[i - Areas.Length]
                : Rules.Counters[i - FirstCounter];
        }

        bool needsIntake = Thermal.Count + Envelopes.Length > 0 || Checks.Line != null || Rules.Trend != null;
        image.Require(Run.Intake >= 0 || !needsIntake, "no intake temperature");
        image.Require(image.Remaining == 0, "bytes left over");
    }

    /// <summary>The engine type's name.</summary>
    public string Name { get; }

    /// <summary>The image's CRC-32, which identifies these tables in run records.</summary>
    public uint Checksum { get; }

    /// <summary>The number of samples that a step takes.</summary>
    public int SignalCount => Signals.Length;

    /// <summary>The number of critical areas.</summary>
    public int AreaCount => Areas.Length;

    /// <summary>
    /// The number of accounts: one for each area, then for each area that creeps, then for each counter.
    /// </summary>
    public int AccountCount => Accounts.Length;

    /// <summary>The name of a signal.</summary>
    public string SignalName(int signal) => Signals[signal].Name;

    /// <summary>
    /// The name of a critical area. Past the areas, that of a creep account, as "blade:creep", or of a counter.
    /// </summary>
    public string AreaName(int area) => Accounts[area].Name;

    /// <summary>The name of the part that a critical area lies on.</summary>
    public string PartName(int area) => Accounts[area].Part;

    /// <summary>Whether a signal can go unrecorded, because the tables give it from others.</summary>
    internal bool HasSubstitute(int signal) =>
        Signals[signal].Substitute != null || (signal != Run.CoreSpeed && Checks.Line?.CurveOf(signal) != null);

    /// <summary>Checks an image's length, checksum, version, indices and values, and loads it.</summary>
    /// <exception cref="DamagedDataException">The image cannot be trusted.</exception>
    public static EngineTables Load(byte[] image)
    {
        var header = new ByteReader(image);
        if (image.Length < HeaderBytes + 4 || header.Int32() != Magic)
        {
            throw new DamagedDataException("it does not begin like a table image");
        }

        int version = header.UInt16();
        int length = header.Int32();
        if (length != image.Length)
        {
            throw new DamagedDataException(
                "it has " + image.Length.ToString() + " bytes where its header says " + length.ToString()
            );
        }

        if (!Crc32.IsIntact(image, length))
        {
            throw new DamagedDataException("its checksum does not match its contents");
        }

        if (version < 1 || version > FormatVersion)
        {
            throw new DamagedDataException(
                "it has format version " + version.ToString() + ", which this release does not know"
            );
        }

        uint checksum = (uint)new ByteReader(image, length - 4, 4).Int32();
        return new EngineTables(new ByteReader(image, HeaderBytes, length - HeaderBytes - 4), version, checksum);
    }
}
