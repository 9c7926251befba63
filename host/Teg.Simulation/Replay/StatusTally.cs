using Teg.Model.Messages;

namespace Teg.Simulation.Replay;

/// <summary>How long each state and each fault was reported, longest first.</summary>
internal sealed class StatusTally
{
    private readonly double[] _statesS = new double[StatusNames.States.Length];
    private readonly double[] _faultsS = new double[StatusNames.FaultBits.Length];

    public IReadOnlyDictionary<string, double> StatesS => Named(StatusNames.States, _statesS);

    public IReadOnlyDictionary<string, double> FaultsS => Named(StatusNames.FaultBits, _faultsS);

    public void Add(Outputs outputs, double elapsedS)
    {
        _statesS[(int)outputs.State] += elapsedS;
        for (var (bit, rest) = (0, (int)outputs.Faults); rest != 0; bit++, rest >>>= 1)
        {
            _faultsS[bit] += (rest & 1) * elapsedS;
        }
    }

    private static Dictionary<string, double> Named(string[] names, double[] seconds) =>
        names.Zip(seconds).Where(pair => pair.Second > 0).OrderByDescending(pair => pair.Second)
            .ToDictionary(pair => pair.First, pair => Math.Round(pair.Second, 3));
}
