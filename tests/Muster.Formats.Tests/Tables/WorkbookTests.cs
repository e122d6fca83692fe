using System.IO.Compression;
using ClosedXML.Excel;
using Muster.Formats.Tables;
using Muster.Scheduling.Model;

namespace Muster.Formats.Tests.Tables;

public sealed class WorkbookTests
{
    [Fact]
    public void Workbook_WithTitleMergedCellsAndFormats_IsReadAsShown()
    {
        var bytes = Save(page =>
        {
            Fill(page, 1, "Spring plan");
            page.Range("A1:F1").Merge();
            Fill(page, 3, "Project", "ID", "Duration", "Predecessors", "Load", "Release");
            Fill(page, 4, "North", 1.1, 0.1 + 0.2, Blank.Value, 0.5, new DateTime(2027, 2, 1));
            Fill(page, 5, Blank.Value, 1.2, TimeSpan.FromMinutes(90), 1.1, 12, new DateTime(2027, 2, 2, 9, 30, 0));
            page.Range("A4:A5").Merge();
            page.Range("E4:E5").Style.NumberFormat.Format = "0%";
            Fill(page, 6, "Total");
            page.Cell("C6").FormulaA1 = "SUM(C4:C5)";
        });

        var tasks = Typed.LoadFile("plan.xlsx", bytes).Problem.Tasks;

        Assert.Equal(
            ["North 1.1 0.3  0.5 2027-02-01", "North 1.2 1.5h 1.1 12 2027-02-02T09:30:00"],
            tasks.Select(task => $"{task.Project} {task.Id} {task.Duration} {task.After.FirstOrDefault()?.Predecessor} " +
                $"{Cell.Of(task.Load!.Value).Text} {task.Release}"));
    }

    [Fact]
    public void Formula_WithAStoredValue_IsThatValue() =>
        Assert.Equal((Length)6, Typed.LoadFile("plan.xlsx", Save(WithFormula, evaluate: true)).Problem.Tasks[0].Duration);

    [Fact]
    public void Formula_WithoutAStoredValue_AndAnErrorValue_AreNotBlank()
    {
        var bytes = Save(page =>
        {
            WithFormula(page);
            Fill(page, 3, "b", 1, XLError.CellReference);
        });

        var errors = Assert.Throws<InputException>(() => Typed.LoadFile("plan.xlsx", bytes)).Errors;

        Assert.Equal(
            [(2, "duration", "=2*3"), (3, "after", "#REF!")],
            errors.Select(error => (error.Location.Row!.Value, error.Location.Column, error.Value)));
    }

    [Fact]
    public void Money_TypedAsTextWithAPointBeforeThreeDigits_IsNotGuessed()
    {
        var bytes = Save(page =>
        {
            Fill(page, 1, "id", "duration", "cost");
            Fill(page, 2, "a", 1.5, "8.125");
        });

        Assert.Equal("8.125", Assert.Throws<InputException>(() => Typed.LoadFile("plan.xlsx", bytes)).Errors[0].Value);
    }

    [Fact]
    public void Workbook_ThatUnpacksPastTheLimit_IsRefused()
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        using (var part = zip.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open())
        {
            var megabyte = new byte[Limits.Megabyte];
            for (var written = 0; written <= Limits.UnpackedBytes; written += megabyte.Length)
            {
                part.Write(megabyte);
            }
        }

        var fault = Assert.Throws<InputException>(() => TableFiles.Read(packed.ToArray(), "plan.xlsx"));

        Assert.Contains("when unpacked", fault.Message, StringComparison.Ordinal);
    }

    private static void WithFormula(IXLWorksheet page)
    {
        Fill(page, 1, "id", "duration", "after");
        Fill(page, 2, "a");
        page.Cell("B2").FormulaA1 = "2*3";
    }

    private static void Fill(IXLWorksheet page, int row, params XLCellValue[] values)
    {
        foreach (var (at, value) in values.Index())
        {
            page.Cell(row, at + 1).Value = value;
        }
    }

    private static byte[] Save(Action<IXLWorksheet> fill, bool evaluate = false)
    {
        using var workbook = new XLWorkbook();
        using var stream = new MemoryStream();
        workbook.AddWorksheet("Read me").Cell("A1").Value = "Ask the site office.";
        fill(workbook.AddWorksheet("Sheet1"));
        workbook.SaveAs(stream, new SaveOptions { EvaluateFormulasBeforeSaving = evaluate });
        return stream.ToArray();
    }
}
