namespace Muster.Cli;

/// <summary>Thrown when the command line asks for something that cannot be done.</summary>
internal sealed class UsageException(string message) : Exception(message);
