package dev.reslot.adversary.maxmin;

import dev.reslot.core.control.Stop;
import dev.reslot.core.plan.MaxMin;
import dev.reslot.core.problem.Problem;
import dev.reslot.core.uncertainty.Polyhedron;
import dev.reslot.core.uncertainty.PricedBox;

/** Finds the max-min scenario with the algorithm that suits the uncertainty set. */
public final class MaxMinFinder {
  /** Up to here one LP beats any iteration. */
  private static final int FEW_JOBS = 32;

  /** From here one LP takes too long. */
  private static final int MANY_JOBS = 300;

  /** Beyond this the search for the rows' prices converges slowly. */
  private static final int FEW_ROWS = 64;

  private MaxMinFinder() {}

  /** The max-min scenario, or the best found before the stop was due. */
  public static MaxMin find(Problem problem, Stop stop) {
    var box = new PricedBox(problem.set().polyhedron(), problem.weights());
    PricedScenario found = search(problem, box, stop);
    return new MaxMin(
        problem.positions().sortedCost(found.durations()),
        found.durations(),
        DualWeights.of(problem, box, found.prices()),
        found.optimal());
  }

  private static PricedScenario search(Problem problem, PricedBox box, Stop stop) {
    if (problem.set().budget().isPresent()) {
      return BudgetMaxMin.find(problem, problem.set().budget().get().gamma(), box);
    }
    Polyhedron polyhedron = problem.set().polyhedron();
    int n = problem.size();
    boolean onlyJobColumns = polyhedron.columnCount() == n;
    boolean suitsPrices = onlyJobColumns && polyhedron.rows().size() <= FEW_ROWS;
    if (n <= (suitsPrices ? FEW_JOBS : MANY_JOBS)) {
      return NetworkMaxMin.find(problem, stop);
    }
    return onlyJobColumns
        ? ScenarioMixMaxMin.find(problem, box, stop)
        : OrderCutMaxMin.find(problem, stop);
  }
}
