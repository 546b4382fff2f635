package dev.reslot.master.models;

import dev.reslot.core.lp.Model;
import dev.reslot.core.lp.Solution;
import dev.reslot.core.lp.Sum;
import dev.reslot.core.plan.Schedule;
import java.util.HashMap;
import java.util.Map;

/** A square of variables whose rows and columns add up to 1: the paper's x, y and z^k. */
final class Assignment {
  private final int[][] variables;

  private Assignment(Model model, int size, String name, boolean whole, boolean symmetric) {
    variables = new int[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        String label = name + "_" + (i + 1) + "_" + (j + 1);
        variables[i][j] = whole ? model.binary(label) : model.variable(0, Model.INFINITY, label);
        if (symmetric && j < i) {
          model.equal(Sum.of(variables[i][j]).add(-1, variables[j][i]), 0);
        }
      }
    }
    for (int i = 0; i < size; i++) {
      int line = i;
      model.equal(Sum.of(variables[line]), 1);
      model.equal(Sum.over(size, other -> variables[other][line]), 1);
    }
  }

  /** The first-stage plan: {@code at(job, position)} is 1 if the job takes that position. */
  static Assignment plan(Model model, int jobCount) {
    return new Assignment(model, jobCount, "x", true, false);
  }

  /** A random order of the jobs. */
  static Assignment mixOfOrders(Model model, int jobCount) {
    return new Assignment(model, jobCount, "Y", false, false);
  }

  /**
   * Disjoint swaps of jobs: {@code at(i, j)} is 1 if i takes the place of j, and so j that of i.
   */
  static Assignment swaps(Model model, int jobCount, int maxSwaps, String name, boolean whole) {
    var swaps = new Assignment(model, jobCount, name, whole, true);
    model.atLeast(Sum.over(jobCount, job -> swaps.at(job, job)), jobCount - 2.0 * maxSwaps);
    return swaps;
  }

  int at(int row, int column) {
    return variables[row][column];
  }

  /** The value, among one for each column, that a row picks. */
  Sum picked(int row, double[] values) {
    var sum = new Sum();
    for (int column = 0; column < values.length; column++) {
      sum.add(values[column], variables[row][column]);
    }
    return sum;
  }

  /** The schedule of a solution in which this is the plan. */
  Schedule schedule(Solution solution) {
    double[] positions = new double[variables.length];
    for (int job = 0; job < positions.length; job++) {
      for (int k = 0; k < positions.length; k++) {
        positions[job] += k * solution.value(variables[job][k]);
      }
    }
    return Schedule.byRising(positions);
  }

  /** The values that stand for a schedule. */
  Map<Integer, Double> valuesFor(Schedule schedule) {
    var values = new HashMap<Integer, Double>();
    for (int job = 0; job < variables.length; job++) {
      for (int k = 0; k < variables.length; k++) {
        values.put(variables[job][k], schedule.jobAt(k) == job ? 1.0 : 0.0);
      }
    }
    return values;
  }
}
