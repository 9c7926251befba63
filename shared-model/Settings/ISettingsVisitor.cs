namespace Teg.Model.Settings;

/// <summary>Each method is given a key's present value and returns the value it is to have.</summary>
public interface ISettingsVisitor
{
    double Number(string key, double value, double min, double max, string meaning, bool required = false);

    int Whole(string key, int value, int min, int max, string meaning, bool required = false);

    bool Flag(string key, bool value, string meaning);

    string Text(string key, string value, int maxLength, string meaning);

    /// <summary>One of <paramref name="names"/>, held as its index.</summary>
    int Choice(string key, int value, string[] names, string meaning);

    double[] Numbers(string key, double[] values, int maxCount, double min, double max, string meaning);

    /// <summary>Visits a nested object and returns whether it is present.</summary>
    bool Section(string key, ISettingsSection section, bool present, string meaning);
}
