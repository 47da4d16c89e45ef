using System.Diagnostics;
using Olmos.Cli;

namespace Olmos.Tests.Support;

/// <summary>Runs the olmos command as a program of its own, with only so much memory.</summary>
internal static class Capped
{
    public static (int Exit, string Out, string Error) Run(int mebibytes, params string[] args)
    {
        using Process process = Process.Start(
            new ProcessStartInfo(
                Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
                [typeof(Program).Assembly.Location, .. args]
            )
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment = { ["DOTNET_GCHeapHardLimit"] = $"0x{(long)mebibytes << 20:X}" },
            }
        );
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output, error.Result);
    }

    public static string Ok(int mebibytes, params string[] args)
    {
        (int exit, string output, string error) = Run(mebibytes, args);
        Assert.AreEqual(0, exit, error);
        return output;
    }

    public static string Refusal(int mebibytes, params string[] args)
    {
        (int exit, string output, string error) = Run(mebibytes, args);
        Assert.AreEqual(2, exit, error);
        Assert.AreEqual("", output);
        return error;
    }
}
