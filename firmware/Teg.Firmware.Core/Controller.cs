using Teg.Model.Messages;
using Teg.Model.Settings;
using Teg.Model.Thermoelectric;

namespace Teg.Firmware.Core;

/// <summary>The control core. It has no clock and no static state: time and readings come in, outputs go out.</summary>
public sealed class Controller
{
    public readonly Outputs Outputs = new();
    public readonly Estimates Estimates = new();

    /// <summary>The last readings, with those that the controller does not believe marked failed. Publish these.</summary>
    public readonly Readings Checked = new();
    public readonly RetainedState Retained;

    /// <summary>True after a tick that wants <see cref="IUnitHardware.ResetSensors"/> called.</summary>
    public bool SensorResetWanted;

    private ReducedModel? _model;
    private FlowSearch? _search;
    private long _lastMs;
    private bool _started;

    /// <param name="settings">Null cools and does not charge. The controller keeps the object and never changes it.</param>
    /// <param name="retained">What was stored before the restart, if anything.</param>
    public Controller(UnitSettings? settings, RetainedState? retained = null)
    {
        Retained = retained ?? new RetainedState();
        EnterSafeState();
        if (settings != null)
        {
            ApplySettings(settings);
        }
    }

    public UnitSettings? Settings { get; private set; }

    public void ApplySettings(UnitSettings settings)
    {
        Settings = settings;
        _model = new ReducedModel(settings.Model);
        _search = new FlowSearch(_model, settings.Pump);
        _search.Begin();
    }

    /// <returns>Why the command is refused, or null.</returns>
    public string? Obey(UnitCommand command)
    {
        if (command.Settings == null)
        {
            return "not supported";
        }

        ApplySettings(command.Settings);
        return null;
    }

    /// <summary>Converter off and full cooling, for the application to apply before a call that may stall. The next tick resumes.</summary>
    public void EnterSafeState()
    {
        Outputs.Enable = false;
        Outputs.Duty = 0;
        Outputs.Dump = 0;
        Outputs.Pump = 1;
    }

    public void Tick(long nowMs, Readings readings)
    {
        var hours = _started ? (nowMs - _lastMs) / 3.6e6 : 0;
        _started = true;
        _lastMs = nowMs;
        Checked.CopyFrom(readings);
        if (Settings == null || _model == null || _search == null)
        {
            Outputs.State = ControlState.Unconfigured;
            Outputs.Faults = Faults.NoSettings;
            return;
        }

        var value = readings.Value;
        _model.HotInC = value[Readings.HotInC];
        _model.ColdInC = value[Readings.ColdInC];
        if (Settings.Pump.Fitted && _search.Step())
        {
            Outputs.Pump = _search.BestCommand;
            _search.Begin();
        }

        _model.SetFlow(Settings.Pump.Fitted ? Outputs.Pump * Settings.Pump.MaxFlowKgS : Settings.Model.RefFlowKgS);
        _model.SolveOptimum();
        var ohm = Settings.Model.ResistanceOhm;
        var emf = value[Readings.TegV] + ohm * value[Readings.TegA];
        var inV = emf * _model.EffectiveOhm / (ohm + _model.EffectiveOhm) + 0.01;
        var outV = value[Readings.BatteryV] + 0.01;
        var topology = Settings.Converter.Topology;
        var duty = inV <= 0 || outV <= 0 ? 0 : topology == Topology.Buck ? outV / inV : topology == Topology.Boost ? 1 - inV / outV : outV / (inV + outV);
        Outputs.Duty = duty < 0 ? 0 : duty > Settings.Converter.MaxDuty ? Settings.Converter.MaxDuty : duty;
        Outputs.Enable = true;
        Outputs.Load = true;
        Outputs.State = ControlState.Tracking;
        Outputs.Faults = Faults.None;
        Retained.GrossWh += value[Readings.TegV] * value[Readings.TegA] * hours;
        Estimates.Set(Estimates.ModelW, _model.PowerW);
        Estimates.Set(Estimates.GrossWh, Retained.GrossWh);
    }
}
