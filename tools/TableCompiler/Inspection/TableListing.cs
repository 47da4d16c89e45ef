using Olmos.Core.Materials;
using Olmos.Core.Numerics;
using Olmos.Core.Tables;
using Olmos.TableCompiler.Numerics;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Inspection;

/// <summary>
/// The contents of a table image as a flat list, under the keys of the model source where there are such.
/// </summary>
internal sealed class TableListing
{
    private readonly EngineTables _tables;

    public TableListing(EngineTables tables)
    {
        _tables = tables;
        Engine(tables.Run);
        Array.ForEach(tables.Signals, Signal);
        Checks(tables.Checks);
        Add("engine", ("coast_s", tables.CoastSteps * EngineTables.StepSeconds));
        Array.ForEach(tables.Envelopes, Envelope);
        for (int i = 0; i < tables.Gas.Power.Length; i++)
        {
            Gas(i);
        }

        for (int i = 0; i < tables.Thermal.Count; i++)
        {
            Node(i, tables.Thermal);
        }

        // An image keeps no names for materials, so each is called after the first area that is made of it.
        var materials = new Dictionary<Material, string>();
        foreach ((int i, AreaTable area) in tables.Areas.Index())
        {
            materials.TryAdd(area.Material, $"materials.of_{area.Name}");
            Area(i, area, materials[area.Material]);
        }

        Array.ForEach(tables.Creep, Creep);
        foreach ((string key, (string, object)[] entries) in RulesListing.Of(tables))
        {
            Add(key, entries);
        }

        foreach ((Material material, string key) in materials)
        {
            Add(key, MaterialListing.Of(material));
        }
    }

    /// <summary>A value is text, a number, a flag or an array of numbers.</summary>
    public OrderedDictionary<string, object> Entries { get; } = [];

    /// <summary>Numbers keep every digit, so two values differ exactly when their texts do.</summary>
    public static string Text(object? value) =>
        value switch
        {
            null => "(none)",
            double[] numbers => $"[{string.Join(", ", numbers)}]",
            bool flag => flag ? "true" : "false",
            _ => $"{value}",
        };

    private static IEnumerable<int> Row(SparseRows rows, int row) =>
        Enumerable.Range(0, rows.End[row]).Skip(row == 0 ? 0 : rows.End[row - 1]);

    private static IEnumerable<(string, object)> Points(string key, Curve curve) =>
        curve.X.Zip(curve.Y, (x, y) => ($"{key}.at_{x}", (object)y));

    private void Add(string table, params IEnumerable<(string Key, object Value)> entries)
    {
        foreach ((string key, object value) in entries)
        {
            Entries[$"{table}.{key}"] = value;
        }
    }

    // Nor does it keep names for gas models, which are numbered from 1.
    private string Value(int index) =>
        index < _tables.SignalCount ? _tables.SignalName(index) : $"gas.{index - _tables.SignalCount + 1}";

    private void Engine(RunTable run)
    {
        Add(
            "engine",
            ("name", _tables.Name),
            ("core_speed", Value(run.CoreSpeed)),
            ("start_pct", run.StartPct),
            ("stop_pct", run.StopPct),
            ("idle_pct", run.IdlePct),
            ("running_gas_k", run.RunningGasK),
            ("max_gap_s", run.MaxGapSteps * EngineTables.StepSeconds),
            ("residue_points", run.ResiduePoints),
            ("flight_per_run_time", run.FlightPerRunTime),
            ("min_flight_cycles", run.MinFlightCycles),
            ("max_cycles_per_hour", run.MaxCyclesPerHour),
            ("airborne_above", run.AirborneAbove)
        );
        if (_tables.Cooling.SoakSignal >= 0)
        {
            Add(
                "engine",
                ("soak_signal", Value(_tables.Cooling.SoakSignal)),
                ("soak_node", _tables.Thermal.Names[_tables.Cooling.SoakNode])
            );
        }
    }

    private void Signal(SignalTable signal)
    {
        string key = $"signals.{signal.Name}";
        Add(
            key,
            ("kind", Names.KindName(signal.Kind)),
            ("range", new[] { signal.Low, signal.High }),
            ("max_rate_per_s", signal.MaxChangePerStep / EngineTables.StepSeconds),
            ("optional", signal.IsOptional),
            (signal.Kind == SignalKind.Torque ? "reference_nm" : "reference_rpm", signal.Reference)
        );
        Relation($"{key}.substitute", signal.Substitute);
        Relation($"{key}.cross_check", signal.Expected);
        if (signal.Expected is not null)
        {
            Add(
                $"{key}.cross_check",
                ("below", signal.MaxBelowExpected),
                ("above", signal.MaxAboveExpected),
                ("source_above", signal.CheckFrom)
            );
        }
    }

    private void Checks(CheckTable checks)
    {
        Add("engine", ("slam_s", checks.SlamSteps * EngineTables.StepSeconds));
        foreach ((int i, SignalTable signal) in _tables.Signals.Index())
        {
            (string Key, object Value)[] habits =
            [
                ("substitute_error_pct", Digits.Significant(100 * checks.SubstituteError[i], 12)),
                ("full_power", checks.FullPower[i]),
                ("longest_still_s", checks.LongestStillSteps[i] * EngineTables.StepSeconds),
                ("governed", checks.IsGoverned[i]),
            ];
            Add($"signals.{signal.Name}", habits.Where(habit => habit.Value is not (0.0 or false)));
        }

        if (checks.Line is not { } line)
        {
            return;
        }

        Add("operating_line", ("high_power_pct", line.HighPowerPct));
        Add(
            "operating_line.points",
            line.Signals.Zip(line.Curves, (signal, curve) => (Value(signal), (object)curve.Y))
        );
        foreach ((int i, (int first, int second)) in OperatingLineSource.Pairs(line.Signals.Length).Index())
        {
            Add(
                $"operating_line.tolerances.{Value(line.Signals[first])}.{Value(line.Signals[second])}",
                ("run_pct", line.RunPct[i]),
                ("recent_pct", line.RecentPct[i]),
                ("low_power_pct", line.LowPowerPct[i])
            );
        }
    }

    private void Envelope(EnvelopeTable envelope)
    {
        string key = $"envelope.{Value(envelope.Signal)}";
        Add(key, ("range", new[] { envelope.Low, envelope.High }), ("max_rate_per_s", envelope.MaxRatePerS));
        if (envelope is { LowestK: { } lowest, HighestK: { } highest })
        {
            Add(key, ("against", Value(envelope.Against)));
            Add($"{key}.band", ("speed_pct", lowest.X), ("lowest_k", lowest.Y), ("highest_k", highest.Y));
        }
    }

    private void Gas(int index)
    {
        var gas = _tables.Gas;
        string key = Value(_tables.SignalCount + index);
        int power = gas.Power[index];
        string speed = Value(gas.Spools[gas.PowerBase[power] / 2]);
        if (Array.IndexOf(gas.CurveModels, index) is >= 0 and var curve)
        {
            double[] speedsPct = [.. gas.Curves[curve].X.Select(reduced => Digits.Significant(100 * reduced, 13))];
            Add(key, [("speed", speed), .. Points("points", new Curve(speedsPct, gas.Curves[curve].Y))]);
            return;
        }

        Add(key, ("a", gas.A[index]), ("b", gas.B[index]));
        if (gas.B[index] != 0)
        {
            Add(key, ("speed", speed), ("c", gas.PowerExponent[power]));
        }
    }

    private void Relation(string key, Relation? relation)
    {
        if (relation?.Curve is { } curve)
        {
            Add(key, [("from", Value(relation.Source)), .. Points("points", curve)]);
        }
        else if (relation is not null)
        {
            Add(key, relation.GasValue >= 0 ? ("from", Value(relation.GasValue)) : ("constant", relation.Evaluate([])));
        }
    }

    /// <summary>The points of a node's b, which are where its straight pieces begin.</summary>
    private static IEnumerable<(string, object)> B(int node, ThermalTable thermal)
    {
        NodeGroup group = thermal.Groups.Single(each => each.Nodes.Contains(node));
        foreach ((int point, double speed) in group.SpeedsPct.Index())
        {
            int entry = (point + 1) * group.Nodes.Length + Array.IndexOf(group.Nodes, node);
            double b = group.Intercept[entry] + group.Slope[entry] * speed;
            yield return ($"b.at_{speed}", Digits.Significant(b, 13));
        }
    }

    private void Node(int node, ThermalTable thermal)
    {
        double[] Law(Coefficients laws, int i) =>
            [laws.E[i], laws.F[i], laws.F[i] == 0 ? 1 : _tables.Gas.PowerExponent[laws.Power[i]]];
        string key = $"nodes.{thermal.Names[node]}";
        Add(key, ("speed", Value(thermal.Speed[node])), ("gas", Value(thermal.Gas[node])), ("a", Law(thermal.A, node)));
        Add(key, B(node, thermal));
        Add(key, ("c", Law(thermal.C, node)));
        if (thermal.OtherGases is { } others)
        {
            Add(
                key,
                Enumerable
                    .Range(0, others.Node.Length)
                    .Where(i => others.Node[i] == node)
                    .Select(i => ($"other_gases.{Value(others.Gas[i])}", (object)Law(others.C, i)))
            );
        }

        foreach (int link in Row(thermal.Neighbours, node))
        {
            string neighbour = thermal.Names[thermal.Neighbours.Column[link]];
            Add(key, ($"conduction.{neighbour}", Law(thermal.D, link)));
        }
    }

    private void Creep(CreepTable creep) =>
        Add(
            $"areas.{_tables.Areas[creep.Area].Name}.creep",
            ("reference_mpa", creep.ReferenceMaxMpa),
            ("reference_k", creep.ReferenceTemperatureK),
            ("released_hours", creep.ReleasedLife),
            ("beta_per_hour", creep.InitiationBetaPerHour),
            ("from_k", creep.FromK),
            ("rupture.reference_hours", MaterialListing.FromLn(creep.LnReferenceHours)),
            ("rupture.checksum", MaterialListing.Checksum(creep.Rupture.Write))
        );

    private void Area(int index, AreaTable area, string material)
    {
        StressTable stress = _tables.Stress;
        string[] nodes = _tables.Thermal.Names;
        string key = $"areas.{area.Name}";
        Add(
            key,
            ("part", area.Part),
            ("speed", Value(stress.Speed[index])),
            ("node", nodes[area.Node]),
            ("material", material),
            ("assembly_mpa", stress.AssemblyMpa[index]),
            ("centrifugal_mpa", Digits.Significant(stress.CentrifugalMpa[index] * 10_000, 15))
        );
        foreach (int k in Row(stress.Nodes, index))
        {
            Add(key, ($"thermal_mpa_per_k.{nodes[stress.Nodes.Column[k]]}", stress.MpaPerK[k]));
        }

        foreach (int k in Row(stress.Pressures, index))
        {
            Add(key, ($"pressure_mpa_per_kpa.{Value(stress.Pressures.Column[k])}", stress.MpaPerKpa[k]));
        }

        Add(
            key,
            ("gate_mpa", area.GateMpa),
            ("cycle_temperature", area.UsesHighestTemperature ? "highest" : "at_max_stress"),
            ("reference_cycle.min_mpa", area.ReferenceMinMpa),
            ("reference_cycle.max_mpa", area.ReferenceMaxMpa),
            ("reference_cycle.temperature_k", area.ReferenceTemperatureK),
            ("initiation_cycles", area.InitiationCycles),
            ("released_cycles", area.ReleasedLife),
            ("overload_cycles", area.OverloadCycles),
            ("beta_per_hour.initiation", area.InitiationBetaPerHour),
            ("beta_per_hour.propagation", area.PropagationBetaPerHour)
        );
        if (area.Crack is { } crack)
        {
            foreach ((int row, double cycles) in crack.DepthMm.X.Index())
            {
                double rate = Digits.Significant(1 / crack.CyclesPerMm.Held(cycles));
                double[] cells = [crack.DepthMm.Y[row], cycles, crack.Geometry.Y[row], crack.AddedK.Y[row], rate];
                Add(key, ($"crack_table.{row + 1}", cells));
            }
        }
    }
}
