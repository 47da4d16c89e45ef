using Olmos.Core.Encoding;
using Olmos.Core.Tables;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Source;

/// <summary>A signal's cross_check table.</summary>
internal sealed record CrossCheckSource(RelationSource Against, double Below, double Above, double From)
{
    public static CrossCheckSource Read(
        TomlSection table,
        RelationSource? substitute,
        int self,
        Names names,
        GasSource[] gases
    )
    {
        table.Allow("against", "below", "above", "source_above");
        RelationSource? against = table.Find("against") is { } given
            ? RelationSource.Read(given, self, names, gases)
            : substitute;
        if (against is null or { Code: Relation.ConstantCode })
        {
            throw table.Error("needs 'against', or a substitute, that is a gas model or a curve over another signal");
        }

        if (table.Find("below") is null && table.Find("above") is null)
        {
            throw table.Error("needs 'below', 'above' or both");
        }

        return new CrossCheckSource(
            against,
            table.Find("below")?.Positive() ?? ByteReader.MaxMagnitude,
            table.Find("above")?.Positive() ?? ByteReader.MaxMagnitude,
            table.Find("source_above")?.Number() ?? -ByteReader.MaxMagnitude
        );
    }
}
