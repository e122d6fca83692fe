using System.IO.Compression;
using System.Text;
using Muster.Formats.Benchmarks;
using Muster.Formats.Scheduling;
using Muster.Formats.Tables;
using Muster.Formats.Tests.Benchmarks;
using Muster.Tests;

namespace Muster.Formats.Tests.Tables;

/// <summary>Damaged input must end in a problem or a located error. MUSTER_MUTATIONS multiplies the number of tries.</summary>
public sealed class MutationTests
{
    private static readonly string[] Splinters =
    [
        "\"", ",", ";", "\n", "\t", " ", "-", "+", "%", "[", "]", "(", ")", "{", "}", ":", "=", ".", "/", "0", "-1", "1e28",
        "1e-28", "e",
        "99999999999", "999999999999999", "2147483647", "SS", "mo", "Total", "9999-12-31", "0001-01-01", "24:00", "\0", "\uFFFE",
        "😀", "٣",
    ];

    private static readonly int Effort = int.TryParse(Environment.GetEnvironmentVariable("MUSTER_MUTATIONS"), out var times)
        ? times
        : 1;

    [Fact]
    public void Cells() => Try(150, random => ScheduleTables.Read(MutateCells(ScheduleTables.Write(MadeUpPlan.Problem), random)));

    [Fact]
    public void CsvOfEveryExample()
    {
        var folders = Directory.GetDirectories(Repository.Example(""))
            .Order()
            .Select(folder => Directory.GetFiles(folder, "*.csv").Order().ToList())
            .Where(files => files.Count > 0 && files.Sum(file => new FileInfo(file).Length) < 4000)
            .Select(files => files.ConvertAll(file => (Name: file, Text: File.ReadAllText(file))))
            .ToList();
        Try(300, random =>
        {
            var files = folders[random.Next(folders.Count)];
            var chosen = random.Next(files.Count);
            var sheets =
                files.SelectMany((file, at) => Read(at == chosen ? Mutate(file.Text, random) : file.Text, file.Name).Sheets);
            ProblemKinds.Load(new TableSet("plan", [.. sheets]), new ReadOptions());
        });
    }

    [Theory]
    [InlineData("Plan /  / WBS;Task;Start;Finish;Owner;Load % / 1;Dig;Mon 04.01.27 08:00;5 Jan 2027;Ann[50%] & Bob;50 / " +
        "1.1;Pour;46391;46392;Cy;1,5 / Total;;;;;")]
    [InlineData("skills:: ,Welding,Rigging,Total / Ann,3,x,3 / Bob,0,2,2 / Total,3,2,5")]
    [InlineData("people:: Name,Type,Hourly rate,Working days / Ann,Work,$5/h,Mon-Wed / Sand,Material,3,")]
    public void UntidyCsv(string table) => Try(200, random =>
    {
        var damaged = Mutate(table, random);
        Typed.Load(table.Contains("::", StringComparison.Ordinal) ? [damaged, "id,duration / a,1d 4h"] : [damaged]);
    });

    [Theory]
    [InlineData("staffing:: Grade,N,,,S,, / ,Benefit,Min,Max,Benefit,Min,Max / A,9,1,3,8,2,4 / B,5,,7,,,", "notes:: a")]
    [InlineData("max:: unit,A,B / N,3,7 / S,4,", "staffing:: ,N,S / A,9,8 / B,5,")]
    public void Grid(string damaged, string other) => Try(200, random => ProblemKinds.Load(
        Typed.Set("grades:: id,headcount / A,4 / B,6", "units:: id / N / S", other, Mutate(damaged, random)), new ReadOptions()));

    [Fact]
    public void Json()
    {
        using var stream = new MemoryStream();
        JsonTablesWriter.Write(stream, ScheduleTables.Write(MadeUpPlan.Problem));
        var text = Encoding.UTF8.GetString(stream.ToArray());
        Try(100, random => ScheduleTables.Read(Read(Mutate(text, random), "plan.json")));
    }

    [Fact]
    public void Workbook()
    {
        using var original = new MemoryStream();
        WorkbookWriter.Write(original, ScheduleTables.Write(MadeUpPlan.Problem), null);
        Try(40, random => Typed.LoadFile("plan.xlsx", MutatePart(original.ToArray(), random)));
    }

    [Fact]
    public void Bytes() => Try(300, random =>
        Typed.LoadFile("tasks.csv", [.. "id,name,duration\na,Dig,1\nb,Pour,2\n"u8.ToArray()
            .Select(value => random.Next(12) == 0 ? (byte)random.Next(256) : value)]));

    [Theory]
    [InlineData("a.mm", BenchmarkTests.Psplib)]
    [InlineData("a.rcp", BenchmarkTests.Patterson)]
    [InlineData("a.txt", BenchmarkTests.Mplib)]
    [InlineData("a.def", BenchmarkTests.Imopse)]
    [InlineData("a.dzn", BenchmarkTests.Mspsp)]
    public void Benchmark(string name, string text) => Try(300, random => BenchmarkFiles.Read(Mutate(text, random), name));

    private static TableSet Read(string text, string name) => TableFiles.Read(Encoding.UTF8.GetBytes(text), name);

    private static void Try(int count, Action<Random> read)
    {
        var refused = 0;
        for (var seed = 0; seed < count * Effort; seed++)
        {
            switch (Record.Exception(() => read(new Random(seed))))
            {
                case InputException fault:
                    Assert.NotEmpty(fault.Errors);
                    Assert.All(fault.Errors, error => Assert.NotEmpty(error.Location.File));
                    refused++;
                    break;
                case { } other:
                    Assert.Fail($"Seed {seed}: {other}");
                    break;
            }
        }

        // Both outcomes must occur, or the damage tests nothing.
        Assert.InRange(refused, 1, (count * Effort) - 1);
    }

    private static string Mutate(string text, Random random)
    {
        for (var left = random.Next(1, 4); left > 0; left--)
        {
            var at = random.Next(text.Length + 1);
            var end = Math.Min(text.Length, at + random.Next(6));
            text = random.Next(12) switch
            {
                0 => text[..at],
                1 or 2 => text[..at] + text[end..],
                3 => text[..end] + text[at..],
                < 8 => text[..at] + Splinters[random.Next(Splinters.Length)] + text[end..],
                _ => text.Insert(at, Splinters[random.Next(Splinters.Length)]),
            };
        }

        return text;
    }

    private static TableSet MutateCells(TableSet set, Random random)
    {
        for (var left = random.Next(1, 4); left > 0; left--)
        {
            var sheet = set.Sheets[random.Next(3) == 0 ? 0 : random.Next(set.Sheets.Length)];
            var row = sheet.Rows[random.Next(sheet.Rows.Length)];
            var at = random.Next(row.Cells.Length);
            var text = random.Next(3) == 0 ? Splinters[random.Next(Splinters.Length)] : Mutate(row[at].Text, random);
            set = set.With(sheet.WithCell(row.Number, at, new Cell(text, random.Next(4) == 0 ? row[at].Kind : CellKind.Text)));
        }

        return set;
    }

    private static byte[] MutatePart(byte[] workbook, Random random)
    {
        using var copy = new MemoryStream();
        copy.Write(workbook);
        using (var zip = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true))
        using (var part = zip.Entries[random.Next(zip.Entries.Count)].Open())
        {
            var text = new StreamReader(part).ReadToEnd();
            part.SetLength(0);
            part.Write(Encoding.UTF8.GetBytes(Mutate(text, random)));
        }

        return copy.ToArray();
    }
}
