namespace Muster.Scheduling.Building;

/// <summary>Lets a search change a job's team just before the builder places it, in view of what is booked.</summary>
internal interface IChooser
{
    void Choose(Draft draft, int job, int ready);
}
