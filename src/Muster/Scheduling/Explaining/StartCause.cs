namespace Muster.Scheduling.Explaining;

/// <summary>The kinds of thing that hold a task's start.</summary>
public enum CauseKind
{
    /// <summary>Nothing: it starts with the plan.</summary>
    Start,

    /// <summary>A link from another task.</summary>
    Link,

    /// <summary>A member is busy with another task.</summary>
    Person,

    /// <summary>Another task holds a resource, or the seats that <c>max_people_at_once</c> allows.</summary>
    Resource,

    /// <summary>Its own release, or that of its phase or project.</summary>
    Release,

    /// <summary>A member is away, or has yet to join.</summary>
    Absence,

    /// <summary>Its calendar, or the company's, is closed.</summary>
    Calendar,

    /// <summary>It is pinned.</summary>
    Pin,

    /// <summary>It cannot start in the past.</summary>
    Now,

    /// <summary>It has begun already.</summary>
    Progress,

    /// <summary>It could start sooner, but stays where the earlier plan had it, or where its planner put it.</summary>
    Choice,
}

/// <summary>What keeps a task from starting sooner.</summary>
/// <param name="Kind">The kind of cause.</param>
/// <param name="Message">The cause in the planner's words.</param>
public sealed record StartCause(CauseKind Kind, string Message)
{
    /// <summary>The id of the task that it waits for, if any.</summary>
    public string? Task { get; init; }

    /// <summary>The id of the person that it waits for, if any.</summary>
    public string? Person { get; init; }

    /// <summary>The id of the resource that it waits for, if any.</summary>
    public string? Resource { get; init; }
}
