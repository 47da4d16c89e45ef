using Olmos.Input.Toml;
using Olmos.TableCompiler.Fit.Recipes;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Fit;

/// <summary>What a fit changes for the model's areas that its recipe does not cover, and that nothing checks.</summary>
internal static class Bystanders
{
    public static IEnumerable<string> Warnings(Recipe recipe, FittedEnvelope? envelope)
    {
        KeyValuePair<string, TomlValue>[] others =
        [
            .. recipe.Model.AreasOutside([.. recipe.Areas.Select(a => a.Name)]),
        ];
        foreach (TomlValue area in others.Select(other => other.Value))
        {
            HashSet<string> behind = recipe.Model.NodesBehind(area.Section(), recipe.NodeNames);
            string[] nodes = [.. recipe.NodeNames.Where(behind.Contains)];
            if (nodes.Length > 0)
            {
                yield return area.Warning(
                    $"rests on {string.Join(", ", nodes)}, which this fit rewrites, and is neither fitted again nor "
                        + "checked; add the area to the recipe or, if it is on another part, keep the names apart"
                );
            }
        }

        // The tables have one envelope, and the old one may be all that another recipe's areas were fitted for.
        foreach (EnvelopeSource fitted in others.Length > 0 ? envelope?.Signals ?? [] : [])
        {
            if (recipe.Model.EnvelopeOf(fitted.Signal) is var (old, where) && !old.Covers(fitted))
            {
                yield return where.Warning(
                    $"the fit widens this, also for areas outside its recipe, such as {others[0].Key}; "
                        + "if they were fitted to the narrower one, keep it with envelope = false"
                );
            }
        }
    }
}
