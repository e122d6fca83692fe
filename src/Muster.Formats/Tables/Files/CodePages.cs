using System.Buffers;
using System.Text;

namespace Muster.Formats.Tables;

/// <summary>Decodes text that is not Unicode. No file says which code page it uses, so the choice is always reported.</summary>
internal static class CodePages
{
    private const int SampleBytes = 1 << 16;

    private static readonly SearchValues<char> CellEnds = SearchValues.Create(",;\t\r\n\"");

    private static readonly DecoderFallback Unmapped = new DecoderReplacementFallback("\uFFFD");

    private static readonly (int Page, string Name, string UsualLetters)[] Candidates =
    [
        (1252, "Western European (Windows-1252)", "äöüßéèêëàâáãåæçíìîïñóòôõøúùûœ€£–—’‘“”°×\u00A0"),
        (1250, "Central European (Windows-1250)", "ąćęłńóśźżáčďéěíňřšťúůýžőűöüäăâîşţ€–"),
        (10000, "Mac Roman", "äöüßéèêëàâáãåæçíìîïñóòôõøúùû"),
        (850, "DOS (code page 850)", "äöüßéèêëàâáãåæçíìîïñóòôõøúùû"),
        (1251, "Cyrillic (Windows-1251)", ""),
        (932, "Japanese (Shift JIS)", ""),
        (936, "Chinese (GBK)", ""),
    ];

    public static string Decode(byte[] bytes, string path, out InputMessage warning)
    {
        RefuseMixture(bytes, path);
        var sample = bytes.AsSpan(Math.Max(0, bytes.AsSpan().IndexOfAnyExceptInRange((byte)0, (byte)127) - 1));
        var start = sample[..Math.Min(sample.Length, SampleBytes)].ToArray();
        var best = Candidates.MaxBy(candidate =>
            Plausibility(Get(candidate.Page).GetString(start), candidate.Page, candidate.UsualLetters));
        var text = Get(best.Page).GetString(bytes);
        var first = Math.Max(0, text.AsSpan().IndexOfAnyExceptInRange('\0', '\x7F'));
        var word = string.Concat(
            text.Skip(text.AsSpan(0, first).LastIndexOfAny(CellEnds) + 1).TakeWhile(letter => !CellEnds.Contains(letter)));
        var location = new InputLocation(path, null, text.AsSpan(0, first).Count('\n') + 1);
        var message = $"The file is not in UTF-8, so it is read as {best.Name}. If this value looks wrong, save it as UTF-8.";
        warning = new(location, word, message) { IsWarning = true };
        return text;
    }

    /// <summary>In UTF-8 with a few stray bytes, a code page would garble every other accent.</summary>
    private static void RefuseMixture(byte[] bytes, string path)
    {
        var text = Encoding.UTF8.GetString(bytes);
        var stray = text.AsSpan().Count('\uFFFD');
        if (text.Count(letter => letter > 127) - stray > stray * 2 || text.StartsWith('\uFEFF'))
        {
            var line = text.AsSpan(0, text.IndexOf('\uFFFD', StringComparison.Ordinal)).Count('\n') + 1;
            const string Message = "The file is in UTF-8, but a letter in this line is in another encoding. Type it again.";
            throw new InputException(new InputLocation(path, null, line), null, Message);
        }
    }

    private static Encoding Get(int page) =>
        CodePagesEncodingProvider.Instance.GetEncoding(page, EncoderFallback.ReplacementFallback, Unmapped)!;

    /// <summary>Accented Latin letters stand among plain ones, and other scripts come in runs.</summary>
    private static double Plausibility(string text, int page, string usualLetters)
    {
        var (score, count) = (0.0, 0);
        for (var at = 0; at < text.Length; at++)
        {
            if (text[at] > 127)
            {
                var (before, after) = (at > 0 ? text[at - 1] : ' ', at + 1 < text.Length ? text[at + 1] : ' ');
                score += Plausibility(before, text[at], after, page, usualLetters);
                count++;
            }
        }

        return score / Math.Max(1, count);
    }

    private static double Plausibility(char before, char letter, char after, int page, string usualLetters)
    {
        var besideLatin = char.IsAsciiLetter(before) || char.IsAsciiLetter(after);
        var inRun = before > 127 || after > 127;
        var oddCapital = char.IsUpper(letter) && char.IsLower(before);
        return page switch
        {
            _ when oddCapital => 0,
            1251 => letter is >= 'А' and <= 'я' && inRun && !besideLatin ? 1 : 0,
            932 when inRun && letter is >= '\u3040' and <= '\u30FF' => 1.2,
            932 => inRun && letter is >= '\u4E00' and <= '\u9FFF' ? 0.9 : 0,
            936 => letter is (>= '\u4E00' and <= '\u9FFF') or (>= '\uFF01' and <= '\uFF5E') && inRun ? 0.92 : 0,
            _ when !usualLetters.Contains(char.ToLowerInvariant(letter), StringComparison.Ordinal) => 0,
            _ when !char.IsLetter(letter) => char.IsLetter(after) && letter is not ('’' or '‘' or '“' or '\u00A0') ? 0.2 : 1,
            _ => besideLatin || !inRun ? 1 : 0.4,
        };
    }
}
