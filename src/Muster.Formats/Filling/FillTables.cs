using Muster.Filling;
using Muster.Formats.Tables;

namespace Muster.Formats.Filling;

/// <summary>Declares, reads and writes the table of <c>muster fill</c>.</summary>
internal static class FillTables
{
    private static readonly Column<string?> Id =
        new("id", CellTypes.Id, "A short name for the offer.") { Required = true, Aliases = ["offer", "job", "name"] };

    private static readonly Column<string?> Client =
        new("client", CellTypes.Text, "Who asks for the people.") { Aliases = ["customer"] };

    private static readonly Column<int?> Capacity =
        new("capacity", CellTypes.Whole, "How many people it asks for in all.")
        {
            Required = true,
            Aliases = ["positions", "slots"],
        };

    private static readonly Column<int?> Filled =
        new("filled", CellTypes.Whole, "How many it has already.") { Default = "0", Aliases = ["recruited", "hired", "placed"] };

    private static readonly Column<decimal?> Profit =
        new("profit", CellTypes.Money, "What each further person earns; it may be negative.")
        {
            Default = "0",
            Aliases = ["margin"],
        };

    private static readonly Column<decimal?> Priority =
        new("priority", CellTypes.Number, "How much each further person matters; more is more important.") { Default = "0" };

    private static readonly TableDeclaration Offers =
        new("offers", "The clients' requests for people.", [Id, Client, Capacity, Filled, Profit, Priority])
        {
            Required = true,
            Aliases = ["job offers", "vacancies"],
        };

    private static readonly TableDeclaration Settings = TableDeclaration.Settings([]);

    public static TableSchema Schema { get; } = new("fill", [Offers, Settings]) { LoneTable = Offers };

    /// <exception cref="InputException">The table does not state a valid problem.</exception>
    public static Loaded<FillProblem> Read(TableSet tables)
    {
        var reader = new TableReader(tables, Schema);
        var offers = reader.Read(Offers, row => new Offer(row.Id(Id), row.Get(Capacity) ?? row.Get(Filled) ?? 0)
        {
            Client = row.Get(Client),
            Filled = row.Get(Filled) ?? 0,
            Profit = row.Get(Profit) ?? 0,
            Priority = row.Get(Priority) ?? 0,
        });
        return reader.Finish(new FillProblem { Offers = offers }, read => read.Validate());
    }

    public static TableSet Write(FillProblem problem) => Schema.Collect([
        Offers.Write(problem.Offers, offer =>
        [
            Id.Of(offer.Id), Client.Of(offer.Client), Capacity.Of(offer.Capacity), Filled.Of(offer.Filled),
            Profit.Of(offer.Profit), Priority.Of(offer.Priority),
        ])]);
}
