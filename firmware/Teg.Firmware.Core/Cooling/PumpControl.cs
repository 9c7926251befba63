using System;
using Teg.Firmware.Core.Learning;
using Teg.Firmware.Core.Sensing;
using Teg.Model.Settings;

namespace Teg.Firmware.Core.Cooling;

/// <summary>One pump or fan: its best command, its start kick, and its curve as its power sensor shows it.</summary>
internal sealed class PumpControl(PumpSettings settings, LearnedPump learned, SlowSensor powerSensor)
{
    // Pump power goes as the cube of the command, and the gain from flow about as its inverse square root.
    private const double StepExponent = 1 / 3.5;
    private const double LeastCommand = 0.02;
    private const double SettleS = 5;
    private const double SteadyShare = 0.04;
    private const double LearnS = 30;

    // Below this share of its curve a pump is stalled or unplugged, not thrifty.
    private const double LeastPowerShare = 0.35;

    public readonly LearnedPump Learned = learned;
    public PumpSettings Settings = settings;

    /// <summary>The command with the most net power, whether or not the pump runs.</summary>
    public double Best = 0.5;

    /// <summary>The lowest command that is safe while it runs.</summary>
    public double Floor;

    /// <summary>What it is to run at once started; 0 stops it.</summary>
    public double Target;

    /// <summary>What it was last given.</summary>
    public double Command;

    /// <summary>How long the command has stood about still.</summary>
    public double SteadyS;

    private double _kickEndS;
    private double _lastCommand;
    private double _lastReadW;
    private double _readAtCommand;

    /// <summary>Its power sensor shows next to nothing though it is told to run.</summary>
    public bool DrawsNothing => powerSensor.Valid && Command > 0 && powerSensor.Value < LeastPowerShare * Settings.PowerW(Settings.MinCommand);

    public double LowestCommand => Bound.AtLeast(Settings.MinCommand, LeastCommand);

    public double CubicW(double command) => Learned.Cubic * (Settings.MaxPowerW - Settings.IdlePowerW) * command * command * command;

    public double CurveW(double command) => command > 0 ? Learned.Idle * Settings.IdlePowerW + CubicW(command) : 0;

    public double FlowKgS(double command) => command * Settings.MaxFlowKgS * Learned.Flow;

    public double PowerW() => Command <= 0 ? 0 : powerSensor.Valid ? Bound.Between(powerSensor.Value, 0, 3 * Settings.MaxPowerW) : CurveW(Command);

    /// <summary>The command for this tick.</summary>
    public double Drive(double target, double nowS)
    {
        _kickEndS = Command > 0 ? _kickEndS : nowS + Settings.KickS;
        Command = target <= 0 || !Settings.Fitted ? 0 : nowS < _kickEndS ? 1 : target;
        return Command;
    }

    /// <summary>Moves towards the command at which more flow just pays for itself.</summary>
    /// <param name="gainW">The slope of generator power against the logarithm of flow, at <see cref="Best"/>.</param>
    public void Improve(double gainW)
    {
        var costW = 3 * CubicW(Best);
        var ratio = gainW >= 100 * costW ? 100 : Bound.AtLeast(gainW / costW, 0.01);
        Best = Bound.Between(Best * Math.Pow(ratio, StepExponent), LowestCommand, 1);
    }

    public void Observe(double elapsedS, bool mayLearn)
    {
        SteadyS = Command > 0 && Bound.Size(Command - _lastCommand) < SteadyShare * Command ? SteadyS + elapsedS : 0;
        _lastCommand = Command;
        powerSensor.ShouldMove = Command > 0;

        // A reading that has not followed the command says nothing about the present one.
        _readAtCommand = powerSensor.Value == _lastReadW ? _readAtCommand : Command;
        _lastReadW = powerSensor.Value;
        if (mayLearn && powerSensor.Valid && SteadyS > SettleS && Bound.Size(Command - _readAtCommand) < SteadyShare * Command)
        {
            LearnCurve(elapsedS / (elapsedS + LearnS));
        }
    }

    public void LearnFlow(double measuredKgS, double elapsedS)
    {
        if (SteadyS > SettleS && measuredKgS > LearnedTerms.Least * Command * Settings.MaxFlowKgS)
        {
            var share = Bound.AtMost(measuredKgS / (Command * Settings.MaxFlowKgS), LearnedTerms.Most);
            Learned.Flow += (share - Learned.Flow) * elapsedS / (elapsedS + LearnS);
        }
    }

    // Normalised least mean squares: the error is shared between the two terms by their size at this command.
    private void LearnCurve(double weight)
    {
        var curveW = CurveW(Command);
        if (curveW <= 0 || powerSensor.Value < LeastPowerShare * curveW)
        {
            return;
        }

        var idleW = Settings.IdlePowerW;
        var cubicW = CubicW(Command) / Learned.Cubic;
        var step = weight * Bound.AtMost(powerSensor.Value - curveW, curveW) / (idleW * idleW + cubicW * cubicW + 1e-18);
        Learned.Idle = Bound.Between(Learned.Idle + step * idleW, LearnedTerms.Least, LearnedTerms.Most);
        Learned.Cubic = Bound.Between(Learned.Cubic + step * cubicW, LearnedTerms.Least, LearnedTerms.Most);
    }
}
