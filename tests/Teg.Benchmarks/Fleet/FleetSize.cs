using System.Globalization;

namespace Teg.Benchmarks;

/// <summary>Lengths and sizes that an environment variable, <c>TEG_BENCH_</c> and the name, can change.</summary>
internal static class FleetSize
{
    public static int Of(string name, int fallback) =>
        Environment.GetEnvironmentVariable("TEG_BENCH_" + name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : fallback;
}
