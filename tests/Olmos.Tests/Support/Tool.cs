using System.Diagnostics;
using System.Text.Json.Nodes;
using Olmos.Cli;
using Olmos.Cli.Common;

namespace Olmos.Tests.Support;

/// <summary>Runs the olmos command in this process.</summary>
internal static class Tool
{
    public static (int Exit, string Out, string Error) Run(params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        return (
            Program.Run(args, new Terminal(output, error, isInteractive: false)),
            output.ToString(),
            error.ToString()
        );
    }

    /// <summary>Starts it as a program of its own instead.</summary>
    public static Process Start(string[] args, string folder, string key = null) =>
        Process.Start(
            new ProcessStartInfo(
                Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
                [typeof(Program).Assembly.Location, .. args]
            )
            {
                WorkingDirectory = folder,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment = { ["OLMOS_KEY"] = key },
            }
        );

    public static string Ok(params string[] args)
    {
        (int exit, string output, string error) = Run(args);
        Assert.AreEqual(0, exit, error + output);
        return output;
    }

    public static JsonNode Json(params string[] args) => JsonNode.Parse(Ok([.. args, "--json"]));

    /// <summary>The one message with which the command refuses its input.</summary>
    public static string Refusal(params string[] args)
    {
        (int exit, string output, string error) = Run(args);
        Assert.AreEqual(2, exit, error + output);
        Assert.AreEqual("", output);
        return error
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Single(line => !line.StartsWith("warning:", StringComparison.Ordinal));
    }

    public static double Number(this JsonNode node) => node.GetValue<double>();

    public static string[] Texts(this JsonNode node) => [.. node.AsArray().Select(item => item.GetValue<string>())];

    public static void Says(this string text, params string[] parts)
    {
        foreach (string part in parts)
        {
            Assert.Contains(part, text);
        }
    }
}
