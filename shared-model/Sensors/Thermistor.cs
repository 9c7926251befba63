using System;
using Teg.Model.Thermoelectric;

namespace Teg.Model.Sensors;

/// <summary>An NTC thermistor's curve, from Steinhart-Hart coefficients or a maker's table.</summary>
public sealed class Thermistor
{
    private readonly double _a;
    private readonly double _b;
    private readonly double _c;
    private readonly double[]? _logOhm;
    private readonly double[]? _inverseK;

    /// <summary>1/T = a + b ln R + c (ln R)^3, with T in kelvin and R in ohm.</summary>
    public Thermistor(double a, double b, double c)
    {
        _a = a;
        _b = b;
        _c = c;
    }

    /// <summary>A table in order of rising temperature. 1/T is nearly straight in ln R, so that is what is interpolated.</summary>
    /// <exception cref="BadDataException">The table is too short or out of order.</exception>
    public Thermistor(double[] temperaturesC, double[] resistancesOhm)
    {
        if (temperaturesC.Length < 2 || temperaturesC.Length != resistancesOhm.Length)
        {
            throw new BadDataException("a thermistor table needs two or more temperatures, and a resistance for each");
        }

        _logOhm = new double[resistancesOhm.Length];
        _inverseK = new double[resistancesOhm.Length];
        for (var row = 0; row < _logOhm.Length; row++)
        {
            var kelvin = temperaturesC[row] + ReducedModel.ZeroCelsiusK;
            var physical = kelvin > 0 && resistancesOhm[row] > 0;
            _logOhm[row] = physical ? Math.Log(resistancesOhm[row]) : 0;
            _inverseK[row] = physical ? 1 / kelvin : 0;
            if (!physical || (row > 0 && (_inverseK[row] >= _inverseK[row - 1] || _logOhm[row] >= _logOhm[row - 1])))
            {
                throw new BadDataException("thermistor table row " + (row + 1) + ": temperature must rise and resistance fall, staying above zero");
            }
        }
    }

    /// <summary>False outside the table, or where the curve gives no physical temperature: an open or shorted probe.</summary>
    public bool TryConvert(double resistanceOhm, out double temperatureC)
    {
        const double hottestInverseK = 1 / 1000.0;
        temperatureC = 0;
        if (double.IsNaN(resistanceOhm) || resistanceOhm <= 0)
        {
            return false;
        }

        var logOhm = Math.Log(resistanceOhm);
        var inverseK = _logOhm == null ? _a + logOhm * (_b + _c * logOhm * logOhm) : Interpolate(_logOhm, _inverseK!, logOhm);
        if (inverseK < hottestInverseK)
        {
            return false;
        }

        temperatureC = 1 / inverseK - ReducedModel.ZeroCelsiusK;
        return true;
    }

    /// <summary>The resistance at a temperature. A table's end rows are extended.</summary>
    public double ResistanceOhm(double temperatureC)
    {
        const int newtonSteps = 6;
        const double largestLog = 30;
        var inverseK = 1 / (temperatureC + ReducedModel.ZeroCelsiusK);
        var logOhm = 9.0;
        if (_logOhm == null)
        {
            for (var step = 0; step < newtonSteps; step++)
            {
                logOhm -= (_a + logOhm * (_b + _c * logOhm * logOhm) - inverseK) / (_b + 3 * _c * logOhm * logOhm);
            }
        }
        else
        {
            var row = 1;
            while (row < _logOhm.Length - 1 && _inverseK![row] > inverseK)
            {
                row++;
            }

            logOhm = _logOhm[row] + (inverseK - _inverseK![row]) * (_logOhm[row - 1] - _logOhm[row]) / (_inverseK[row - 1] - _inverseK[row]);
        }

        return Math.Exp(Math.Clamp(logOhm, -largestLog, largestLog));
    }

    /// <returns>1/T, or zero outside the table.</returns>
    private static double Interpolate(double[] logOhms, double[] inverseKs, double logOhm)
    {
        var colder = 0;
        var hotter = logOhms.Length - 1;
        if (logOhm > logOhms[colder] || logOhm < logOhms[hotter])
        {
            return 0;
        }

        while (hotter - colder > 1)
        {
            var middle = (colder + hotter) >> 1;
            if (logOhms[middle] > logOhm)
            {
                colder = middle;
            }
            else
            {
                hotter = middle;
            }
        }

        var share = (logOhms[colder] - logOhm) / (logOhms[colder] - logOhms[hotter]);
        return inverseKs[colder] + share * (inverseKs[hotter] - inverseKs[colder]);
    }
}
