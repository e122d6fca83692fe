using System.Text;

namespace Muster.Formats.Tables;

/// <summary>Writes a file whole or not at all, so that a full disk or a kill leaves the earlier one as it was.</summary>
internal static class AtomicFile
{
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string path, Action<Stream> write) => WriteAll([(path, write)]);

    /// <summary>Writes UTF-8 without a byte-order mark.</summary>
    public static void WriteText(string path, string text) => Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>Writes every file in full before any of them takes the place of an earlier one.</summary>
    public static void WriteAll(IReadOnlyList<(string Path, Action<Stream> Write)> files)
    {
        var drafts = new List<(string Path, string Draft)>();
        try
        {
            foreach (var (path, write) in files)
            {
                Guard(path, () =>
                {
                    drafts.Add((path, DraftFor(path)));
                    using var stream = new FileStream(drafts[^1].Draft, FileMode.CreateNew, FileAccess.ReadWrite);
                    write(stream);
                    stream.Flush(flushToDisk: true);
                });
            }

            drafts.ForEach(file => Guard(file.Path, () => Replace(Target(file.Path), file.Draft)));
        }
        finally
        {
            drafts.Where(file => File.Exists(file.Draft)).ToList().ForEach(file => File.Delete(file.Draft));
        }
    }

    /// <summary>Fails now if writing would fail later, so that no search is wasted.</summary>
    public static void EnsureWritable(string path) =>
        Guard(path, () => File.Create(DraftFor(path), bufferSize: 1, FileOptions.DeleteOnClose).Dispose());

    /// <summary>Reports a fault of the file system as a message about the path.</summary>
    public static void Guard(string path, Action action)
    {
        try
        {
            action();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException || IsTooLarge(fault))
        {
            var reason = fault switch
            {
                DirectoryNotFoundException => "Its folder does not exist. Create it, or choose another place.",
                UnauthorizedAccessException => "You may not write there. Choose another place.",
                ArgumentException => "It is larger than the disk allows. Choose another place.",
                _ => $"Close any program that has it open, and check that the disk has room. ({fault.Message})",
            };
            throw new InputException(new InputLocation(path), null, $"The file cannot be written. {reason}");
        }
    }

    /// <summary>This is how .NET reports a file system's limit on the size of a file.</summary>
    private static bool IsTooLarge(Exception fault) =>
        fault is ArgumentOutOfRangeException { ParamName: "value" }
            && fault.Message.Contains("file system", StringComparison.Ordinal);

    /// <summary>A rename would put a plain file in the place of a device.</summary>
    private static bool IsDevice(string path) => Path.GetDirectoryName(path) is "/dev" or "/dev/pts" or "/dev/fd";

    /// <summary>A new name beside the file, since only a rename within one disk is atomic.</summary>
    private static string DraftFor(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0', StringComparison.Ordinal) || Directory.Exists(path)
            || IsDevice(Path.GetFullPath(path)) || IsDevice(Target(path)))
        {
            throw new InputException(
                new InputLocation(path), null, "This is not the name of a file. Name one, such as plan.xlsx.");
        }

        var target = Target(path);
        if (File.Exists(target))
        {
            // A rename would also replace a file that is read-only or open in a spreadsheet program.
            new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }

        return Path.Combine(Path.GetDirectoryName(target)!, $".muster-{Path.GetRandomFileName()}.tmp");
    }

    private static string Target(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
            : Path.GetFullPath(path);

    private static void Replace(string target, string draft)
    {
        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
        }

        File.Move(draft, target, overwrite: true);
    }
}
