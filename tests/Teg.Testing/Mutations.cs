namespace Teg.Testing;

public static class Mutations
{
    private const string Letters = "{}[]\",:.-+eE0123456789 \\ntufé\0";

    /// <summary>Seeded copies of a valid text, each with one to three characters changed, added or dropped, or its end cut off.</summary>
    public static IEnumerable<string> Of(string valid, int seed, int count)
    {
        var random = new Random(seed);
        for (var i = 0; i < count; i++)
        {
            var text = valid;
            for (var edits = random.Next(1, 4); edits > 0 && text.Length > 0; edits--)
            {
                var (at, letter) = (random.Next(text.Length), Letters[random.Next(Letters.Length)].ToString());
                text = random.Next(10) switch
                {
                    0 => text[..at],
                    < 4 => text.Insert(at, letter),
                    < 7 => text.Remove(at, 1),
                    _ => text.Remove(at, 1).Insert(at, letter),
                };
            }

            yield return text;
        }
    }
}
