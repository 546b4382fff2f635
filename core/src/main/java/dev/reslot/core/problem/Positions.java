package dev.reslot.core.problem;

import dev.reslot.core.control.InvalidInputException;
import dev.reslot.core.plan.Schedule;
import dev.reslot.core.plan.TimetableEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The places that jobs can take, by falling weight, and the machine of each.
 *
 * <p>The job that is r-th from last on a machine of speed s delays r completions by 1/s for each
 * unit of its duration. So parallel machines are just other weights, and the algorithms see only
 * those.
 */
public final class Positions {
  private record Place(int machine, int rankFromLast, double weight) {}

  private static final Comparator<Place> LAST_FIRST =
      Comparator.comparingDouble(Place::weight)
          .thenComparing(Place::machine, Comparator.reverseOrder());

  private final double[] weights;
  private final int[] machineAt;
  private final double[] speeds;

  private Positions(double[] weights, int[] machineAt, double[] speeds) {
    this.weights = weights;
    this.machineAt = machineAt;
    this.speeds = speeds;
  }

  /**
   * Validates either weights or machines. With neither, the cost is total completion time.
   *
   * @param prefix the path of the message that holds both fields: empty, or ending in a dot
   */
  public static Positions of(
      int jobCount, double[] weights, @Nullable Machines machines, String prefix) {
    if (weights.length == 0) {
      return onMachines(
          jobCount,
          machines == null ? new Machines(1, List.of(), List.of()) : machines,
          prefix + "machines");
    }
    String field = prefix + "positionWeights";
    if (machines != null) {
      throw new InvalidInputException(
          field, "machines set the position weights, so give only one of the two.");
    }
    if (weights.length != jobCount) {
      throw new InvalidInputException(
          field, "there are " + weights.length + " position weights for " + jobCount + " jobs.");
    }
    for (int k = 0; k < jobCount; k++) {
      String subject = "the weight of position " + (k + 1);
      Require.nonNegative(weights[k], field + "[" + k + "]", subject);
      if (k > 0 && weights[k] > weights[k - 1]) {
        String rule = "not rise above the " + Require.number(weights[k - 1]) + " before it";
        throw Require.broken(weights[k], field + "[" + k + "]", subject, rule);
      }
    }
    return new Positions(weights.clone(), new int[jobCount], new double[] {1});
  }

  private static Positions onMachines(int jobCount, Machines machines, String field) {
    double[] speeds = speeds(machines, field);
    List<Integer> capacities = capacities(jobCount, machines, speeds.length, field + ".jobCounts");
    var free = new PriorityQueue<>(LAST_FIRST);
    for (int machine = 0; machine < speeds.length; machine++) {
      if (capacities.get(machine) > 0) {
        free.add(new Place(machine, 1, 1 / speeds[machine]));
      }
    }
    double[] weights = new double[jobCount];
    int[] machineAt = new int[jobCount];
    for (int k = jobCount - 1; k >= 0; k--) {
      Place place = free.remove();
      weights[k] = place.weight();
      machineAt[k] = place.machine();
      int rank = place.rankFromLast() + 1;
      if (rank <= capacities.get(place.machine())) {
        free.add(new Place(place.machine(), rank, rank / speeds[place.machine()]));
      }
    }
    return new Positions(weights, machineAt, speeds);
  }

  private static double[] speeds(Machines machines, String field) {
    List<Double> speeds = machines.speeds();
    int count = machines.count();
    Require.atMost(Math.max(count, speeds.size()), Limits.MACHINES, field, "machines");
    if (speeds.isEmpty()) {
      if (count < 1) {
        throw Require.broken(count, field + ".count", "the number of machines", "be 1 or more");
      }
      speeds = Collections.nCopies(count, 1.0);
    } else if (count != 0 && count != speeds.size()) {
      throw new InvalidInputException(
          field + ".count", "there are " + speeds.size() + " speeds for " + count + " machines.");
    }
    for (int machine = 0; machine < speeds.size(); machine++) {
      String at = field + ".speeds[" + machine + "]";
      String subject = "the speed of machine " + (machine + 1);
      double speed = speeds.get(machine);
      Require.finite(speed, at, subject);
      if (speed < Limits.JOBS / Limits.MAGNITUDE) {
        throw Require.broken(speed, at, subject, speed > 0 ? "be 2e-14 or more" : "be above 0");
      }
    }
    return speeds.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private static List<Integer> capacities(
      int jobCount, Machines machines, int machineCount, String field) {
    List<Integer> counts = machines.jobCounts();
    if (counts.isEmpty()) {
      return Collections.nCopies(machineCount, jobCount);
    }
    if (counts.size() != machineCount
        || counts.stream().anyMatch(count -> count < 0)
        || counts.stream().mapToLong(Integer::longValue).sum() != jobCount) {
      throw new InvalidInputException(
          field,
          "the %d machines need a job count each, 0 or more, adding up to the %d jobs."
              .formatted(machineCount, jobCount));
    }
    return counts;
  }

  /** The weights, first position first. The array is shared: do not change it. */
  public double[] weights() {
    return weights;
  }

  /** The machine of a position, from 0. */
  public int machineAt(int position) {
    return machineAt[position];
  }

  /** The cost of a schedule under durations by job. */
  public double cost(Schedule schedule, double[] durations) {
    return IntStream.range(0, weights.length)
        .mapToDouble(k -> weights[k] * durations[schedule.jobAt(k)])
        .sum();
  }

  /** The cost of the best order, shortest first. */
  public double sortedCost(double[] durations) {
    double[] sorted = durations.clone();
    Arrays.sort(sorted);
    return cost(Schedule.inputOrder(sorted.length), sorted);
  }

  /** Where and when each job of a schedule runs under durations by job, by position. */
  public List<TimetableEntry> timetable(Schedule schedule, double[] durations) {
    double[] clocks = new double[speeds.length];
    var entries = new ArrayList<TimetableEntry>(weights.length);
    for (int k = 0; k < weights.length; k++) {
      int job = schedule.jobAt(k);
      int machine = machineAt[k];
      double start = clocks[machine];
      clocks[machine] += durations[job] / speeds[machine];
      entries.add(new TimetableEntry(job, machine, start, clocks[machine]));
    }
    return entries;
  }
}
