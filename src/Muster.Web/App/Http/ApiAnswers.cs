using Muster.Formats.Tables;
using Muster.Web.App.Inputs;

namespace Muster.Web.App.Http;

/// <summary>Why a request was not met, with each faulty cell if the input is the reason.</summary>
internal sealed record ApiError(string Error, IReadOnlyList<ApiMessage> Messages);

/// <summary>An error or a warning about an input, and where it is.</summary>
internal sealed record ApiMessage(string Message, bool IsWarning, string? Sheet, int? Row, string? Column, string? Value)
{
    public static ApiMessage Of(InputMessage message) =>
        new(message.Message, message.IsWarning, message.Location.Sheet, message.Location.Row, message.Location.Column,
            message.Value);
}

/// <summary>An input: its path in the served folder, the command that it is for, and what is wrong with it.</summary>
internal sealed record ApiInput(string Path, string? Kind, bool IsValid, IReadOnlyList<ApiMessage> Messages)
{
    public static ApiInput Of(OpenInput input) =>
        new(input.Path, input.Kind?.Name, input.Problem is not null, [.. input.Messages.Select(ApiMessage.Of)]);
}
