using Olmos.Emulation;

namespace Olmos.Tests.Support;

internal static class Repo
{
    public static string Path(string relative) => System.IO.Path.Combine(Checkout.Root, relative);

    public static string Sample(string name) => Path($"tests/samples/{name}");

    /// <summary>
    /// A file of other people's data, which is not part of the project. Skips the test where it is absent.
    /// </summary>
    public static string Shared(string relative)
    {
        string path = System.IO.Path.Combine(
            Environment.GetEnvironmentVariable("OLMOS_SHARED") ?? Path("../shared"),
            relative
        );
        if (!File.Exists(path))
        {
            Assert.Inconclusive(
                $"{relative} is not part of the project. Name the folder that holds it in OLMOS_SHARED."
            );
        }

        return path;
    }
}
