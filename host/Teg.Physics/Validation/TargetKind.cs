namespace Teg.Physics.Validation;

/// <summary>What agreement with a published value shows.</summary>
public enum TargetKind
{
    /// <summary>Nothing in the model was tuned to this value.</summary>
    Prediction,

    /// <summary>Inputs or the model's form were chosen to suit it, so it checks the code only.</summary>
    Fit,

    /// <summary>The model disagrees, or the source gives too little to compute it.</summary>
    NotReproduced,
}
