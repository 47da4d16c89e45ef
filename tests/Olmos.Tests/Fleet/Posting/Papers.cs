using Olmos.Input.Files;
using Olmos.Units.Downloads;

namespace Olmos.Tests.Fleet.Posting;

/// <summary>Makes the paper for each thing that happens, and its file if it has one.</summary>
internal sealed class Papers(Scratch folder)
{
    private int _files;

    public Paper Download(TrueEngine engine, DateTime now, int lostRuns)
    {
        (Download file, Flight[] flights, Use[] shows) = engine.Unit.Download(now, lostRuns);
        string path = Write($"{engine.Serial}{(lostRuns > 0 ? "-cut" : "")}.json", JsonFile.ToText(file));
        return new(engine.Type, "import", [path], shows) { Flights = flights, Edition = engine.Edition };
    }

    /// <summary>Made before the parts have the flight's uses.</summary>
    public Paper Recording(TrueEngine engine, Flight flight, Use[] shows, DateTime now)
    {
        string name = $"flight{flight.Number}{(flight.IsCut ? "-cut" : "")}.csv";
        string path = Write(name, flight.Csv(now + engine.RecorderError));
        return new(engine.Type, "import", [path, "--engine-serial", engine.Serial, .. Tables(engine.Edition)], shows)
        {
            Parts = [.. engine.Parts.SelectMany(each => new[] { "--part", $"{each.Key}={each.Value.Name.Serial}" })],
            Figures = [.. engine.Parts.Values.SelectMany(part => part.FiguresFor(engine.Edition))],
            PartsFollowFromDate = !engine.HasUnit && engine.RecorderError == TimeSpan.Zero,
            Flights = [flight],
            Edition = engine.Edition,
        };
    }

    public Paper Card(TruePart part)
    {
        string path = Write($"card-{part.Name.Serial}.json", JsonFile.ToText(new PartCard(part.Card.Report)));
        return new(part.Name.Type, "import", [path], part.Card.Includes);
    }

    public Paper Installation(TruePart part, Figure[] typed, DateTime now)
    {
        TrueEngine engine = part.Engine;
        string[] args =
        [
            .. new[] { part.Name.Position, part.Name.Serial, "--engine-serial", engine.Serial, "--at", $"{now:s}" },
            .. Tables(engine.Edition),
            .. typed.SelectMany(figure => figure.Option),
        ];
        return new(engine.Type, "install", args, [.. typed.SelectMany(figure => figure.Includes)])
        {
            Figures = part.FiguresFor(engine.Edition),
        };
    }

    public static Paper Removal(TruePart part, DateTime now) =>
        new(
            part.Name.Type,
            "remove",
            [part.Name.Serial, "--engine-serial", part.Engine.Serial, "--at", $"{now:s}"],
            []
        );

    public Paper Correction(Use use, Edition edition) =>
        new(
            use.Part.Type,
            "correct",
            [use.Part.Serial, "--add", $"{use.Account}={use.Amount}", .. Tables(edition)],
            [use]
        );

    private string[] Tables(Edition edition) => ["--tables", folder.Write(edition.FileName, edition.Image)];

    private string Write(string name, string text) => folder.Write($"{++_files}-{name}", text);
}
