using Npgsql;
using ProbLedger.Application.Audit;
using ProbLedger.Application.Authoring;
using ProbLedger.Application.Export;
using ProbLedger.Application.Signing;
using ProbLedger.Studies.Events;
using ProbLedger.Testing;
using static ProbLedger.Web.Tests.Team.TeamLedger;

namespace ProbLedger.Web.Tests.Team;

[Collection(typeof(OneTeam))]
public class WriterRoleTests(TeamLedger team)
{
    [Fact]
    public async Task A_writer_imports_revises_signs_retires_and_verifies_in_full()
    {
        var elsewhere = await SharedServer.Server.NewDatabaseAsync();
        var (bundle, key) = (Path.Join(team.Folder.Path, "study.zip"), Path.Join(team.Folder.Path, "signer.key"));
        await SendAsync(elsewhere, new RunStudy(team.Write("a.yaml", Study("written")), [], 1, "tester", null));
        await SendAsync(elsewhere, new ExportBundle("written", bundle));
        await SendAsync(elsewhere, new NewKey("Signer", key, () => "a long passphrase"));
        var revised = team.Write("a.yaml", Study("written").Replace("std: 2", "std: 3"));

        await SendAsync(team.WriterUrl, new ImportBundle(bundle, "tester"));
        await SendAsync(team.WriterUrl, new RunStudy(revised, [], 1, "tester", null));
        await SendAsync(
            team.WriterUrl, new SignResult("written/scatter", new(key, () => "a long passphrase"), Meaning.Approved, null, "t"));
        await SendAsync(team.WriterUrl, new RetireStudy("written", "tester", "done"));

        var report = await SendAsync(team.WriterUrl, new Verify("written"));
        Assert.Equal((VerifyVerdict.Intact, true, 1), (report.Verdict, report.ReadModels, report.Signatures.Count));
    }

    [Theory]
    [InlineData("UPDATE ledger.mt_events SET type = type")]
    [InlineData("DELETE FROM ledger.files")]
    [InlineData("TRUNCATE ledger.sample_blocks")]
    [InlineData("DELETE FROM ledger.mt_streams")]
    [InlineData("UPDATE ledger.mt_streams SET type = type")]
    [InlineData("ALTER TABLE ledger.mt_events DISABLE TRIGGER append_only")]
    [InlineData("SET session_replication_role = replica")]
    [InlineData("UPDATE ledger.tokens SET revoked_at = NULL")]
    [InlineData("DROP VIEW reporting.signatures")]
    [InlineData("CREATE TABLE ledger.mine (a int)")]
    public async Task A_writer_changes_neither_the_record_nor_the_schema_nor_the_tokens(string sql) => Assert.Equal(
        PostgresErrorCodes.InsufficientPrivilege,
        (await Assert.ThrowsAsync<PostgresException>(() => AskAsync(team.WriterUrl, sql))).SqlState);

    [Fact]
    public async Task Beyond_the_read_models_a_writer_can_only_append_to_the_record() => Assert.Equal(
        "files INSERT, mt_events INSERT, mt_streams INSERT, sample_blocks INSERT",
        await AskAsync(team.OwnerUrl, """
            SELECT string_agg(relname || ' ' || right_, ', ' ORDER BY relname)
            FROM pg_class c, unnest('{INSERT,UPDATE,DELETE,TRUNCATE,TRIGGER}'::text[]) right_
            WHERE relnamespace = 'ledger'::regnamespace AND relkind = 'r'
              AND has_table_privilege('probledger_writer', c.oid, right_)
              AND NOT EXISTS (SELECT FROM pg_attribute WHERE attrelid = c.oid AND attname = 'study_id')
            """));

    [Fact]
    public async Task A_table_and_a_view_that_a_later_migration_adds_need_no_grant()
    {
        await AskAsync(team.OwnerUrl,
            "CREATE TABLE ledger.later (study_id uuid, n serial); CREATE VIEW reporting.later AS SELECT n FROM ledger.later");
        try
        {
            await AskAsync(team.WriterUrl, "INSERT INTO ledger.later VALUES (NULL), (NULL); UPDATE ledger.later SET n = n + 5; "
                + "DELETE FROM ledger.later WHERE n = 6");

            Assert.Equal(7, await AskAsync(team.WriterUrl, "SELECT n FROM reporting.later"));
        }
        finally
        {
            await AskAsync(team.OwnerUrl, "DROP TABLE ledger.later CASCADE");
        }
    }
}
