using Olmos.Input.Units;

namespace Olmos.TableCompiler.Results;

/// <summary>The history of a file that answers to a wanted one.</summary>
/// <param name="Wanted">What was asked for.</param>
/// <param name="Offer">What is read.</param>
/// <param name="Unit">The unit that the file or the wanted name states, if either does.</param>
/// <param name="IsExported">
/// It is in a solver's own layout. False for a CSV column that the user headed with the wanted name.
/// </param>
internal sealed record Pick(Wanted Wanted, Offer Offer, Unit? Unit, bool IsExported)
{
    public bool IsUnitAssumed => IsExported && Unit is null;
}
