using Olmos.Input.Delimited;
using Olmos.Reports;

namespace Olmos.Cases.Common;

/// <summary>The result of an analysis, in each form that a user can ask for.</summary>
internal interface ICaseReport
{
    /// <summary>False if a check that the case asks for has failed.</summary>
    bool Passes => true;

    object Json();

    void Print(IDisplay display, DisplayUnits units);

    void Write(CsvWriter csv, DisplayUnits units);

    IEnumerable<Chart> Charts(DisplayUnits units);
}
