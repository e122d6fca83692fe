namespace Muster.Formats.Results;

/// <summary>What a value of a result is, which decides how each writer shows it.</summary>
internal enum ValueKind
{
    /// <summary>A string, which no writer may interpret.</summary>
    Text,

    /// <summary>A decimal.</summary>
    Number,

    /// <summary>A decimal in the document's currency.</summary>
    Money,

    /// <summary>A decimal share, where 1 is 100%.</summary>
    Percent,

    /// <summary>A <see cref="DateOnly"/>.</summary>
    Date,

    /// <summary>A <see cref="TimeOnly"/>.</summary>
    Time,

    /// <summary>A bool.</summary>
    Flag,

    /// <summary>A <see cref="ResultTable"/> inside a cell, for JSON alone.</summary>
    Table,
}
