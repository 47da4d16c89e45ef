using Olmos.Core.Encoding;
using Olmos.Core.Numerics;
using Olmos.Core.Tables;
using Olmos.Input;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Image;

/// <summary>Lays a model out as <see cref="EngineTables"/> reads it, a method here for each table there.</summary>
internal sealed class ImageWriter
{
    private readonly ByteWriter _body = new();
    private readonly Model _model;
    private readonly Place _place;
    private readonly PowerList _powers;

    private ImageWriter(Model model, Place place)
    {
        _model = model;
        _place = place;
        _powers = new PowerList(model);
    }

    public static byte[] Write(Model model, Place place)
    {
        byte[] body = new ImageWriter(model, place).Body();
        var image = new ByteWriter();
        image.Int32(EngineTables.Magic);
        image.UInt16(VersionOf(model));
        image.Int32(EngineTables.HeaderBytes + body.Length + 4);
        image.Bytes(body);
        image.Checksum();
        return image.ToArray();
    }

    /// <summary>
    /// The earliest format that holds the model, so that its checksum never changes and older units take it.
    /// </summary>
    private static int VersionOf(Model model)
    {
        bool knowsHabits =
            model.Line is not null
            || model.Engine.SlamSteps != CheckTable.DefaultSlamSteps
            || model.Signals.Any(signal => signal.Habits != SignalHabits.Unknown);
        bool hasManson = model.Materials.Any(material => material.Fatigue?.Curves.Any(curve => curve.IsManson) == true);
        bool knowsItsFit = model.Envelopes.Length > 0 || model.Engine.CoastSteps != EngineTables.DefaultCoastSteps;
        bool goesBeyondKohl =
            model.Gases.Any(gas => gas.Points is not null) || model.Nodes.Any(node => node.OtherGases.Length > 0);
        return model.Rules is not null ? 5
            : knowsItsFit || goesBeyondKohl ? 4
            : knowsHabits ? 3
            : model.Creep.Length > 0 || hasManson ? 2
            : 1;
    }

    private byte[] Body()
    {
        _body.Text(_model.Engine.Name);
        _body.UInt16(_model.Signals.Length);
        _body.UInt16(_model.Gases.Length);
        Array.ForEach(_model.Signals, Signal);
        Run(_model.Engine);
        Gas();
        Thermal(_model.Nodes);
        Cooling();
        _body.UInt16(_model.Materials.Length);
        Array.ForEach(_model.Materials, material => material.Write(_body));
        _body.UInt16(_model.Areas.Length);
        Array.ForEach(_model.Areas, Area);
        Stress([.. _model.Areas.Select(area => area.Stress)]);
        if (VersionOf(_model) >= 2)
        {
            Creep();
        }

        if (VersionOf(_model) >= 3)
        {
            Checks();
        }

        if (VersionOf(_model) >= 4)
        {
            _body.UInt16(_model.Engine.CoastSteps);
            _body.UInt16(_model.Envelopes.Length);
            Array.ForEach(_model.Envelopes, Envelope);
        }

        if (_model.Rules is { } rules)
        {
            new RulesWriter(_body).Write(rules);
        }

        return _body.ToArray();
    }

    private void Envelope(EnvelopeSource envelope)
    {
        _body.UInt16(envelope.Signal);
        _body.Numbers([envelope.Low, envelope.High, envelope.MaxRatePerS]);
        _body.OptionalIndex(envelope.Against);
        if (envelope.Against >= 0)
        {
            _body.Curve(Curves.Of(envelope.Band));
            _body.Numbers([.. envelope.Band.Select(row => row[2])]);
        }
    }

    private void Checks()
    {
        _body.UInt16(_model.Engine.SlamSteps);
        foreach (SignalHabits habits in _model.Signals.Select(signal => signal.Habits))
        {
            _body.Numbers([habits.SubstituteError, habits.FullPower]);
            _body.UInt16(habits.LongestStillSteps);
            _body.Flag(habits.IsGoverned);
        }

        _body.Flag(_model.Line is not null);
        if (_model.Line is { } line)
        {
            Line(line);
        }
    }

    private void Line(OperatingLineSource line)
    {
        _body.UInt16(line.Signals.Length);
        foreach ((int column, int signal) in line.Signals.Index())
        {
            _body.UInt16(signal);
            _body.UInt16(line.Points.Length);
            _body.Numbers([.. line.Points.Select(row => row[column])]);
        }

        _body.Number(line.HighPowerPct);
        Array.ForEach(line.Tolerances, each => _body.Numbers([each.RunPct, each.RecentPct, each.LowPowerPct]));
    }

    private void Creep()
    {
        _body.UInt16(_model.Creep.Length);
        foreach ((int area, CreepSource creep) in _model.Creep)
        {
            _body.UInt16(area);
            _body.Numbers([creep.StressMpa, creep.TemperatureK, creep.ReleasedHours, creep.BetaPerHour, creep.FromK]);
            creep.Rupture.Write(_body);
        }
    }

    private void Signal(SignalSource signal)
    {
        _body.Text(signal.Name);
        _body.Byte((int)signal.Kind);
        _body.Numbers([signal.Low, signal.High, signal.MaxRatePerS * EngineTables.StepSeconds]);
        _body.Flag(signal.IsOptional);
        _body.Number(signal.Reference);
        Relation(signal.Substitute);
        Relation(signal.CrossCheck?.Against);
        if (signal.CrossCheck is { } check)
        {
            _body.Numbers([check.Below, check.Above, check.From]);
        }
    }

    private void Relation(RelationSource? relation)
    {
        _body.Byte(relation?.Code ?? Core.Tables.Relation.NoneCode);
        switch (relation)
        {
            case { Code: Core.Tables.Relation.ConstantCode }:
                _body.Number(relation.Constant);
                break;
            case { Curve: { } curve }:
                _body.UInt16(relation.Source);
                _body.Curve(curve);
                break;
            case not null:
                _body.UInt16(relation.Source);
                _body.UInt16(relation.Gas);
                break;
        }
    }

    private void Run(EngineSource engine)
    {
        _body.UInt16(engine.CoreSpeed);
        _body.UInt16(VersionOf(_model) >= 5 ? engine.Intake + 1 : engine.Intake);
        _body.OptionalIndex(engine.Airborne);
        _body.Number(engine.Airborne < 0 ? 0 : _model.Signals[engine.Airborne].AirborneAbove);
        _body.Numbers([engine.StopPct, engine.StartPct, engine.IdlePct, engine.RunningGasK]);
        _body.UInt16(engine.MaxGapSteps);
        _body.UInt16(engine.ResiduePoints);
        _body.Numbers([engine.FlightPerRunTime, engine.MinFlightCycles, engine.MaxCyclesPerHour]);
    }

    private void Gas()
    {
        _powers.Write(_body);
        foreach (GasSource gas in _model.Gases)
        {
            _body.Numbers(gas.C == 0 ? [gas.A + gas.B, 0] : [gas.A, gas.B]);
            _body.UInt16(_powers.IndexOf(gas.Speed, gas.C, isReduced: true));
        }

        if (VersionOf(_model) >= 4)
        {
            GasCurves();
        }
    }

    private void GasCurves()
    {
        _body.UInt16(_model.Gases.Count(gas => gas.Points is not null));
        foreach ((int i, GasSource gas) in _model.Gases.Index())
        {
            if (gas.Points is { } points)
            {
                _body.UInt16(i);
                _body.Curve(new Curve([.. points.X.Select(pct => pct / 100)], points.Y));
            }
        }
    }

    private void Thermal(NodeSource[] nodes)
    {
        _body.UInt16(nodes.Length);
        foreach (NodeSource node in nodes)
        {
            _body.Text(node.Name);
            _body.UInt16(node.Speed);
            _body.UInt16(node.Gas);
            _body.Curve(node.B);
        }

        Coefficients([.. nodes.Select(node => (node.Speed, node.A))]);
        Coefficients([.. nodes.Select(node => (node.Speed, node.C))]);
        Rows([.. nodes.Select(node => node.Conduction)]);
        Coefficients([.. nodes.SelectMany(node => node.Conduction.Select(link => (node.Speed, link.D)))]);
        if (VersionOf(_model) >= 4)
        {
            OtherGases(nodes);
        }
    }

    private void OtherGases(NodeSource[] nodes)
    {
        _body.UInt16(nodes.Sum(node => node.OtherGases.Length));
        foreach ((int i, NodeSource node) in nodes.Index())
        {
            foreach ((int gas, _) in node.OtherGases)
            {
                _body.UInt16(i);
                _body.UInt16(gas);
            }
        }

        Coefficients([.. nodes.SelectMany(node => node.OtherGases.Select(gas => (node.Speed, gas.C)))]);
    }

    private void Coefficients((int Speed, PowerLaw Law)[] laws)
    {
        _body.Numbers([.. laws.Select(each => each.Law.E)]);
        _body.Numbers([.. laws.Select(each => each.Law.F)]);
        Array.ForEach(laws, each => _body.UInt16(_powers.IndexOf(each.Speed, each.Law.G, isReduced: false)));
    }

    private void Cooling()
    {
        // By default the sensor takes on the temperature of the first node that it heats.
        (int Signal, int Node)[] sensors =
        [
            .. _model.Signals.Select((signal, i) => (i, signal.SoakNode)),
            .. _model
                .Nodes.Select((node, i) => (node.Gas, i))
                .Concat(_model.Nodes.SelectMany((node, i) => node.OtherGases.Select(other => (other.Gas, i))))
                .Where(pair => _model.Signals.ElementAtOrDefault(pair.Gas)?.Kind == SignalKind.GasTemperature),
        ];
        (int signal, int node) = sensors.Where(sensor => sensor.Node >= 0).FirstOrDefault((-1, 0));
        _body.OptionalIndex(signal);
        _body.UInt16(node);
        List<CoolingPlan.Stride> strides = _model.Nodes.Length > 0 ? CoolingPlan.For(_model) : [];
        _body.UInt16(strides.Count);
        foreach (CoolingPlan.Stride stride in strides)
        {
            _body.Int32(stride.Steps);
            _body.UInt16(stride.Repeats);
            Array.ForEach(Rows(stride.Rows), weight => _body.Single((float)weight));
        }
    }

    private void Area(AreaSource area)
    {
        _body.Text(area.Name);
        _body.Text(area.Part);
        _body.UInt16(area.Node);
        _body.UInt16(area.Material);
        _body.Number(area.GateMpa);
        _body.Flag(area.UsesHighestTemperature);
        _body.Numbers([
            area.Reference.MinMpa,
            area.Reference.MaxMpa,
            area.Reference.TemperatureK,
            area.LnReferenceLife,
        ]);
        _body.Numbers([
            area.InitiationCycles,
            area.ReleasedCycles,
            area.OverloadCycles,
            area.InitiationBeta,
            area.PropagationBeta,
        ]);
        _body.Flag(area.Crack is not null);
        if (area.Crack is { } crack)
        {
            _body.Curve(Curves.Of(crack.Rows, 1, 0));
            _body.Numbers([.. crack.Rows.Select(row => row[2])]);
            _body.Numbers([.. crack.Rows.Select(row => row[3])]);
            _body.Curve(crack.CyclesPerMm);
        }
    }

    private void Stress(StressSource[] areas)
    {
        Array.ForEach(areas, area => _body.UInt16(area.Speed));
        _body.Numbers([.. areas.Select(area => area.AssemblyMpa)]);
        _body.Numbers([.. areas.Select(area => area.CentrifugalMpa / 10_000)]);
        _body.Numbers(Rows([.. areas.Select(area => area.Thermal)]));
        _body.Numbers(Rows([.. areas.Select(area => area.Pressure)]));
    }

    /// <summary>Writes the pattern of a sparse matrix, and returns its entries in order.</summary>
    private T[] Rows<T>((int Column, T Entry)[][] rows)
    {
        T[] entries = [.. rows.SelectMany(row => row.Select(cell => cell.Entry))];
        if (entries.Length > ushort.MaxValue)
        {
            throw _place.Error(
                $"the model is too large for the unit: its nodes are tied by {entries.Length:N0} weights, "
                    + $"and the limit is {ushort.MaxValue:N0}"
            );
        }

        _body.UInt16(entries.Length);
        foreach ((int Column, T Entry)[] row in rows)
        {
            _body.UInt16(row.Length);
            Array.ForEach(row, cell => _body.UInt16(cell.Column));
        }

        return entries;
    }
}
