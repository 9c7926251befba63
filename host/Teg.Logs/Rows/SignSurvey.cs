namespace Teg.Logs.Rows;

/// <summary>
/// Decides whether the voltage or current was logged reversed. By V = E - R I a module that is being driven stands at a
/// higher voltage for each kelvin than one that generates, so a negative current is not by itself a reversed one.
/// </summary>
internal sealed class SignSurvey
{
    // In a log over time, less than this is a sensor's offset at rest and says nothing of its wiring.
    private const double IdleV = 0.05;
    private const double IdleA = 0.001;

    // The rarer direction of current counts once it is more than offset and noise.
    private const double LeastCurrentShare = 0.05;
    private const double LeastPowerShare = 0.01;
    private const double LeastRowShare = 0.05;
    private const double DrivenVoltageRatio = 1.5;

    private readonly Direction _positive = new();
    private readonly Direction _negative = new();
    private readonly DrivenFit _fit = new();
    private double _signedVoltageV;
    private double _peakV;
    private bool _isTimed;

    public bool VoltageIsReversed => _signedVoltageV < 0 && (_peakV > IdleV || !_isTimed);

    public void Add(LogRow row)
    {
        var (voltageV, currentA) = (row[Quantity.TegV], row[Quantity.TegA]);
        var differenceK = Math.Abs(row[Quantity.HotInC] - row[Quantity.ColdInC]);
        _isTimed = !double.IsNaN(row.TimeS);
        if (!double.IsNaN(voltageV))
        {
            _signedVoltageV += voltageV;
            _peakV = Math.Max(_peakV, Math.Abs(voltageV));
        }

        if (currentA is > 0 or < 0)
        {
            (currentA > 0 ? _positive : _negative).Add(voltageV, Math.Abs(currentA), differenceK);
        }

        if (!double.IsNaN(voltageV + currentA + differenceK))
        {
            _fit.Add(voltageV, currentA, differenceK);
        }
    }

    /// <param name="voltageSign">-1 if the voltage is to be flipped, else 1.</param>
    public bool CurrentIsReversed(int voltageSign)
    {
        var (common, rare) = _negative.ChargeA > _positive.ChargeA ? (_negative, _positive) : (_positive, _negative);
        if (common.PeakA <= IdleA && _isTimed)
        {
            return false;
        }

        if (rare.PeakA >= LeastCurrentShare * common.PeakA && rare.PeakW >= LeastPowerShare * common.PeakW && rare.Rows >= LeastRowShare * common.Rows)
        {
            var perKelvin = _positive.WeightedK > 0 && _negative.WeightedK > 0;
            var (positiveV, negativeV) = (voltageSign * _positive.MeanVoltage(perKelvin), voltageSign * _negative.MeanVoltage(perKelvin));
            if (Math.Max(positiveV, negativeV) > DrivenVoltageRatio * Math.Min(positiveV, negativeV))
            {
                return positiveV > negativeV;
            }
        }

        return common == _negative && !_fit.IsDrivenAsWritten(voltageSign);
    }

    /// <summary>The rows whose current has one sign, weighted by its size.</summary>
    private sealed class Direction
    {
        private double _weightedV;
        private double _weightedVWithTemperature;

        public long Rows { get; private set; }

        public double ChargeA { get; private set; }

        public double PeakA { get; private set; }

        public double PeakW { get; private set; }

        public double WeightedK { get; private set; }

        public void Add(double voltageV, double sizeA, double differenceK)
        {
            (Rows, ChargeA, PeakA) = (Rows + 1, ChargeA + sizeA, Math.Max(PeakA, sizeA));
            if (!double.IsNaN(voltageV))
            {
                _weightedV += voltageV * sizeA;
                PeakW = Math.Max(PeakW, Math.Abs(voltageV) * sizeA);
            }

            if (!double.IsNaN(voltageV + differenceK))
            {
                _weightedVWithTemperature += voltageV * sizeA;
                WeightedK += differenceK * sizeA;
            }
        }

        public double MeanVoltage(bool perKelvin) => perKelvin ? _weightedVWithTemperature / WeightedK : _weightedV / ChargeA;
    }

    /// <summary>Least squares of V = S dT - R I, which tells a log that is driven throughout from a reversed one.</summary>
    private sealed class DrivenFit
    {
        private const double LeastIndependence = 0.02;
        private const double LeastShare = 0.1;
        private const double MostUnexplained = 0.002;

        private double _tt, _ti, _ii, _tv, _iv, _vv;

        public void Add(double voltageV, double currentA, double differenceK)
        {
            (_tt, _ti, _ii) = (_tt + differenceK * differenceK, _ti + differenceK * currentA, _ii + currentA * currentA);
            (_tv, _iv, _vv) = (_tv + differenceK * voltageV, _iv + currentA * voltageV, _vv + voltageV * voltageV);
        }

        public bool IsDrivenAsWritten(int voltageSign)
        {
            var determinant = _tt * _ii - _ti * _ti;
            var (seebeck, slope) = ((_tv * _ii - _iv * _ti) / determinant, (_iv * _tt - _tv * _ti) / determinant);
            return determinant > LeastIndependence * _tt * _ii
                && voltageSign * seebeck * Math.Sqrt(_tt / _vv) > LeastShare
                && -voltageSign * slope * Math.Sqrt(_ii / _vv) > LeastShare
                && _vv - seebeck * _tv - slope * _iv < MostUnexplained * _vv;
        }
    }
}
