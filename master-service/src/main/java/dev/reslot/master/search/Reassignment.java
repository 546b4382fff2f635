package dev.reslot.master.search;

import dev.reslot.core.control.Stop;
import dev.reslot.core.plan.Schedule;
import java.util.Arrays;

/**
 * Reorders a schedule for a cost of each job at each position. A short schedule is solved exactly.
 * A long one is solved piece by piece, which needs no n × n table: first pieces spread over the
 * whole schedule, so that jobs can travel far, then ever closer ones.
 */
public final class Reassignment {
  /** The cost of a job at a position. */
  public interface Cost {
    double of(int job, int position);
  }

  private static final int LARGEST_EXACT = 256;
  private static final int PIECE = 64;

  /** Each pass's stride as a share of the last. Unrelated strides mix different jobs. */
  private static final double NARROWING = 0.6;

  private Reassignment() {}

  /** A schedule that costs no more than {@code start}. */
  public static Schedule improve(Schedule start, Cost cost, Stop stop) {
    int[] jobs = start.toArray();
    int n = jobs.length;
    if (n <= LARGEST_EXACT) {
      solvePiece(jobs, 0, 1, n, cost);
      return Schedule.of(jobs);
    }
    int pass = 0;
    for (int stride = (n + PIECE - 1) / PIECE; stride >= 1; stride = (int) (stride * NARROWING)) {
      int window = stride * PIECE;
      // Every other pass is shifted, so that no border between windows lasts.
      for (int from = pass++ % 2 == 0 ? 0 : -window / 2; from < n; from += window) {
        int to = Math.min(n, from + window);
        int begin = Math.max(0, from);
        for (int first = begin; first < Math.min(to, begin + stride) && !stop.isDue(); first++) {
          solvePiece(jobs, first, stride, (to - first + stride - 1) / stride, cost);
        }
      }
    }
    return Schedule.of(jobs);
  }

  private static void solvePiece(int[] jobs, int first, int stride, int size, Cost cost) {
    int[] piece = new int[size];
    Arrays.setAll(piece, i -> jobs[first + i * stride]);
    double[][] costs = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int k = 0; k < size; k++) {
        costs[i][k] = cost.of(piece[i], first + k * stride);
      }
    }
    int[] rowAt = new LinearAssignment(size).solve(costs);
    for (int k = 0; k < size; k++) {
      jobs[first + k * stride] = piece[rowAt[k]];
    }
  }
}
