namespace Olmos.Tests.Plain;

/// <summary>Plain arithmetic that shares nothing with the code under test.</summary>
internal static class Plainly
{
    public static double Simpson(Func<double, double> f, double from, double to, int pairs = 2000)
    {
        double step = (to - from) / (2 * pairs);
        return step
            / 3
            * Enumerable
                .Range(0, 2 * pairs + 1)
                .Sum(i => (i == 0 || i == 2 * pairs ? 1 : 2 + 2 * (i % 2)) * f(from + i * step));
    }

    public static double Between(this Random random, double low, double high) =>
        low + (high - low) * random.NextDouble();

    public static double Gauss(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    public static void IsNear(this double actual, double expected, double share) =>
        Assert.AreEqual(expected, actual, Math.Abs(expected) * share);

    public static string Case(string name) => Repo.Sample($"release-0.1.0/cases/{name}");
}
