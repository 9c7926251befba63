using Teg.Common;
using Teg.Model.Messages;

namespace Teg.Telemetry.Tests;

public class StoreCopyTests(Stores stores)
{
    [Theory]
    [InlineData(Stores.Sqlite, Stores.Sqlite)]
    [InlineData(Stores.Sqlite, Stores.Postgres)]
    [InlineData(Stores.Postgres, Stores.Sqlite)]
    public async Task A_backup_restores_everything_into_either_database(string from, string to)
    {
        using var folder = new TempFolder();
        using var source = await stores.New(from);
        var secret = source.Accounts.Enroll("a", AccountRole.Unit, "Bakery").Secret;
        source.Samples.Append("a", Make.Run(0, 500));
        Make.Journaled(source, "a", Make.Run(500, 20));
        var command = source.Commands.Send("a", new UnitCommand { Kind = CommandKind.Auto }, "ann");
        source.Records.Put("k", "a", "x", 5);
        StoreCopy.Backup(source, folder.File("backup.db"));

        var location = await stores.NewLocation(to);
        Assert.Equal(new CopyResult(1, 520, 0), StoreCopy.Restore(folder.File("backup.db"), () => TelemetryStore.Open(location)));
        using var target = TelemetryStore.Open(location);
        Assert.Equal(Make.Csv(source, "a"), Make.Csv(target, "a"));
        Assert.Equal(519 * 100 / 3600.0, target.History.Energy("a", Make.Noon, Make.Noon.AddDays(1)).GrossWh, 1e-9);
        Assert.Equal(("a", "Bakery", "ann", 5), (
            target.Accounts.Authenticate(secret).Name, target.Units.Find("a").Name,
            target.Commands.Find("a", command.Id).SentBy, target.Records.Get<int>("k", "a", "x").Value));
        Assert.Equal([folder.File("backup.db")], Directory.GetFiles(folder.Path));
    }

    [Fact]
    public async Task Restoring_keeps_newer_samples_and_revocations()
    {
        using var folder = new TempFolder();
        var location = await stores.NewLocation(Stores.Sqlite);
        using var store = TelemetryStore.Open(location);
        var secret = store.Accounts.Enroll("a", AccountRole.Unit).Secret;
        store.Samples.Append("a", Make.Run(0, 10));
        StoreCopy.Backup(store, folder.File("backup.db"));
        Assert.Throws<InputException>(() => StoreCopy.Backup(store, folder.File("backup.db")));
        store.Samples.Append("a", Make.Run(10, 10));
        store.Accounts.Revoke("a");

        Assert.Equal(new CopyResult(1, 0, 10), StoreCopy.Restore(folder.File("backup.db"), () => TelemetryStore.Open(location)));
        Assert.Equal((20, null), (store.Samples.Read("a").Count(), store.Accounts.Authenticate(secret)));
    }

    [Fact]
    public async Task A_backup_that_was_cut_short_is_refused_before_the_store_is_opened()
    {
        using var folder = new TempFolder();
        using var store = await stores.New(Stores.Sqlite);
        StoreCopy.Backup(store, folder.File("backup.db"));
        File.WriteAllBytes(folder.File("cut.db"), File.ReadAllBytes(folder.File("backup.db"))[..20_000]);
        var error = Assert.ThrowsAny<InputException>(() => StoreCopy.Restore(folder.File("cut.db"), () => throw new InvalidOperationException()));
        Assert.Contains("cut.db", error.Message, StringComparison.Ordinal);
    }
}
