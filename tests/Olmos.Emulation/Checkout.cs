using System.Reflection;

namespace Olmos.Emulation;

/// <summary>Where the sources and the device builds are.</summary>
public static class Checkout
{
    public static string Root => Path.GetFullPath(Metadata("Root"));

    /// <summary>The folder with nanoFramework's mscorlib.dll and mscorlib.pe.</summary>
    public static string CoreLibrary => Metadata("CoreLibrary");

    /// <summary>An assembly built by a project under tests/Device.</summary>
    public static string DeviceAssembly(string project, string name) =>
        Path.Combine(Root, "tests", "Device", project, "bin", Metadata("Configuration"), $"{name}.dll");

    private static string Metadata(string key) =>
        typeof(Checkout)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(each => each.Key == key)
            .Value!;
}
