using System.IO.Compression;
using System.Text;

namespace FlowShopMip.Tests;

/// <summary>Small seeded damage to files.</summary>
internal static class Mutations
{
    /// <summary>Replaces, adds or takes out cells and rows of what <see cref="Xlsx.Data"/> takes.</summary>
    public static string OfCells(string rows, SeededRandom random)
    {
        string[] values =
        [
            "",
            "=",
            "=3",
            "0",
            "1",
            "2",
            "x",
            "Total",
            "Job",
            "Machine",
            "min",
            "1e300",
            "<c t='e'><v>#N/A</v></c>",
            "<c t='d'><v>PT1H</v></c>",
        ];
        var grid = rows.Split('\n').Select(row => row.Split('|').ToList()).ToList();
        for (var edits = 1 + random.Below(4); edits > 0; edits--)
        {
            var row = grid[random.Below(grid.Count)];
            var at = random.Below(row.Count + 1);
            row.RemoveRange(at, random.Below(row.Count - at + 1) / 2);
            row.Insert(at, values[random.Below(values.Length)]);
        }

        return string.Join('\n', grid.Where(_ => random.Below(12) > 0).Select(row => string.Join('|', row)));
    }

    public static byte[] OfBytes(byte[] original, SeededRandom random)
    {
        string[] pieces =
        [
            "",
            "",
            "0",
            "7",
            "-",
            ".",
            ",",
            ";",
            "\"",
            "\n",
            " ",
            "[",
            "{",
            "}",
            "null",
            "1e999",
            "99999999999",
            "\0",
            "é",
            "true",
            "<",
            "9e28",
            "|",
            "\t",
            ":",
            "/",
            "  ",
            "\n\n",
            "Total",
            " h",
            "(",
        ];
        var bytes = original.ToList();
        for (var edits = 1 + random.Below(2); edits > 0; edits--)
        {
            var at = random.Below(bytes.Count);
            bytes.RemoveRange(
                at,
                Math.Min(bytes.Count - at - 1, random.Below(3) == 0 ? random.Below(12) : random.Below(2))
            );
            bytes.InsertRange(at, Encoding.UTF8.GetBytes(pieces[random.Below(pieces.Length)]));
        }

        return [.. bytes];
    }

    public static byte[] OfSheet(byte[] workbook, SeededRandom random)
    {
        using var stream = new MemoryStream();
        stream.Write(workbook);
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Update, leaveOpen: true))
        {
            using var sheet = CopyOf(archive.GetEntry("xl/worksheets/sheet1.xml"));
            archive.GetEntry("xl/worksheets/sheet1.xml").Delete();
            using var mutated = archive.CreateEntry("xl/worksheets/sheet1.xml").Open();
            mutated.Write(OfBytes(sheet.ToArray(), random));
        }

        return stream.ToArray();

        static MemoryStream CopyOf(ZipArchiveEntry entry)
        {
            using var source = entry.Open();
            var copy = new MemoryStream();
            source.CopyTo(copy);
            return copy;
        }
    }
}
