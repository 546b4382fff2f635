package dev.reslot.core.lp;

/**
 * The outcome of a solve, copied out because editing a model wipes the solver's own.
 *
 * @param bound a MILP's bound on its optimum; NaN if there is none
 * @param values by variable; empty unless {@link #hasValues}
 * @param duals by row, the objective's change for each unit of the row's limit; LPs only
 */
public record Solution(
    Outcome outcome, double objective, double bound, double[] values, double[] duals) {

  /** How a solve ended. */
  public enum Outcome {
    OPTIMAL,
    /** Stopped with a solution. */
    FEASIBLE,
    INFEASIBLE,
    UNBOUNDED,
    /** Stopped without a solution, or failed numerically. */
    UNFINISHED
  }

  static Solution without(Outcome outcome) {
    return new Solution(outcome, Double.NaN, Double.NaN, new double[0], new double[0]);
  }

  public boolean isOptimal() {
    return outcome == Outcome.OPTIMAL;
  }

  public boolean hasValues() {
    return outcome == Outcome.OPTIMAL || outcome == Outcome.FEASIBLE;
  }

  public double value(int variable) {
    return values[variable];
  }

  public double dual(int row) {
    return duals[row];
  }
}
