namespace Olmos.Cli.Common;

/// <summary>What every command exits with.</summary>
internal static class ExitCode
{
    public const int Success = 0;
    public const int CheckFailed = 1;
    public const int BadInput = 2;
}
