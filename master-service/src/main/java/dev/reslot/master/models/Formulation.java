package dev.reslot.master.models;

import dev.reslot.core.lp.Model;
import dev.reslot.core.lp.Sum;

/**
 * A linear description of the weights that swaps can give the jobs of a plan. By the minimax
 * theorem, the plan's guarantee is the least worst case of any such weights, so this is all that
 * the compact models differ in.
 */
public abstract sealed class Formulation
    permits AssignmentFormulation, MatchingFormulation, GeneralFormulation, PositionFormulation {

  /** Adds the formulation's variables and rows, and returns each job's effective weight. */
  abstract Sum[] effectiveWeights(Blocks blocks);

  /** About how many rows and variables it adds. */
  abstract double size(int jobCount);

  /** An empty model with the solver settings that suit this formulation. */
  public Model newModel() {
    return Model.mixedInteger();
  }

  /** Whether it describes all such weights, so that its model's bound holds for the problem. */
  public boolean isExact(int jobCount, int maxSwaps) {
    return true;
  }
}
