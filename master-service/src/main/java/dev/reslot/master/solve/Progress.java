package dev.reslot.master.solve;

import dev.reslot.core.control.Stop;
import dev.reslot.core.lp.Tolerance;
import dev.reslot.core.plan.Effort;
import dev.reslot.core.plan.Evaluation;
import dev.reslot.core.plan.MaxMin;
import dev.reslot.core.plan.Schedule;
import dev.reslot.core.plan.SwapPlan;
import dev.reslot.core.problem.Problem;
import dev.reslot.master.solve.Result.Ending;
import dev.reslot.master.solve.Result.ModelReport;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The best plan and bound of one solve. A plan gets in only through the adversary, so no method can
 * report a guarantee of its own making. Not thread-safe.
 */
public final class Progress {
  /** How long the adversary may take past the stop, so that a last plan is still evaluated. */
  private static final Duration OVERTIME = Duration.ofMillis(100);

  private final Problem problem;
  private final double relativeGap;
  private final Adversary adversary;
  private final Stop stop;
  private final Stop overtime;
  private final Consumer<Result> listener;

  private @Nullable Evaluation best;
  private double lowerBound;
  private double[] maxMinDurations;
  private double maxMinBound;
  private int adversaryCalls;
  private Optional<ModelReport> modelReport = Optional.empty();

  public Progress(
      Problem problem,
      double relativeGap,
      Adversary adversary,
      Stop stop,
      Consumer<Result> listener) {
    this.problem = problem;
    this.relativeGap = relativeGap;
    this.adversary = adversary;
    this.stop = stop;
    this.overtime = stop.withOvertime(OVERTIME);
    this.listener = listener;
    maxMinDurations = problem.set().durations(problem.set().somePoint());
    maxMinBound = boundFrom(maxMinDurations);
    lowerBound = maxMinBound;
  }

  /**
   * Runs a method on the same problem without swaps, in at most half the time left. Its bounds hold
   * here only if no swaps are allowed here either.
   */
  public Evaluation solveWithoutSwaps(double gap, Consumer<Progress> method) {
    boolean same = problem.maxSwaps() == 0;
    Stop share = same ? stop : stop.within(stop.remaining().dividedBy(2));
    var inner = new Progress(problem.withMaxSwaps(0), gap, adversary, share, result -> {});
    method.accept(inner);
    adversaryCalls += inner.adversaryCalls;
    if (same) {
      lowerBound = Math.max(lowerBound, inner.lowerBound);
    }
    return inner.best();
  }

  public Problem problem() {
    return problem;
  }

  public double relativeGap() {
    return relativeGap;
  }

  public Stop stop() {
    return stop;
  }

  public boolean hasPlan() {
    return best != null;
  }

  /** The best plan; there must be one. */
  public Evaluation best() {
    return Objects.requireNonNull(best);
  }

  public double lowerBound() {
    return lowerBound;
  }

  /** Asks for the max-min scenario, in at most half the time left, and takes its bound. */
  public MaxMin findMaxMin() {
    adversaryCalls++;
    MaxMin maxMin = adversary.maxMin(problem, overtime.within(overtime.remaining().dividedBy(2)));
    double bound = boundFrom(maxMin.durations());
    if (bound >= maxMinBound) {
      maxMinDurations = maxMin.durations();
      maxMinBound = bound;
      raiseBound(bound);
    }
    return maxMin;
  }

  private double boundFrom(double[] scenario) {
    return problem.positions().sortedCost(scenario)
        + problem.nominalCostWeight() * problem.positions().sortedCost(problem.nominal());
  }

  /** Evaluates a schedule only as far as it may beat the best plan, and keeps it if it does. */
  public Evaluation offer(Schedule schedule, SwapPlan start, int maxRounds) {
    double cutoff =
        best == null ? Double.POSITIVE_INFINITY : best.objective() * (1 - Tolerance.ROUNDING);
    return ask(schedule, new Effort(start, maxRounds, cutoff));
  }

  /** Evaluates a schedule in full, and keeps it if it is the best. */
  public Evaluation evaluate(Schedule schedule) {
    return ask(schedule, Effort.FULL);
  }

  /** Finishes the evaluation of the best plan, if there is time. */
  public void settle() {
    if (!best().exact() && !stop.isDue()) {
      Effort effort = new Effort(best().swapPlan(), Integer.MAX_VALUE, Double.POSITIVE_INFINITY);
      ask(best().schedule(), effort);
    }
  }

  private Evaluation ask(Schedule schedule, Effort effort) {
    adversaryCalls++;
    Evaluation evaluation = adversary.worstCase(problem, schedule, effort, overtime);
    if (evaluation.recovery() != null && improves(evaluation)) {
      best = evaluation;
      publish();
    }
    return evaluation;
  }

  private boolean improves(Evaluation evaluation) {
    return best == null
        || evaluation.objective() < best.objective() * (1 - Tolerance.ROUNDING)
        || (evaluation.exact()
            && !best.exact()
            && Tolerance.meets(best.objective(), evaluation.objective()));
  }

  /** Takes a value that no schedule beats. */
  public void raiseBound(double bound) {
    if (bound > lowerBound) {
      lowerBound = bound;
      publish();
    }
  }

  public void report(ModelReport report) {
    modelReport = Optional.of(report);
  }

  /** Whether a lower bound would prove the best plan good enough. */
  public boolean suffices(double bound) {
    return best != null && gapTo(bound) <= relativeGap;
  }

  /** The least lower bound that {@link #suffices}, up to rounding. */
  public double sufficientBound() {
    return best().objective() * (1 - Math.max(relativeGap, Tolerance.VALUE) + Tolerance.ROUNDING);
  }

  public double gap() {
    return gapTo(lowerBound);
  }

  public boolean isOver() {
    return suffices(lowerBound) || stop.isDue();
  }

  private double gapTo(double bound) {
    double objective = best().objective();
    return Tolerance.meets(bound, objective) ? 0 : (objective - bound) / objective;
  }

  /** Tells the listener how things stand, once there is a plan. */
  public void publish() {
    if (best != null) {
      listener.accept(result(Optional.empty()));
    }
  }

  /**
   * The final result.
   *
   * @param otherwise the ending if neither the gap nor the stop explains it
   */
  public Result finish(Ending otherwise) {
    return result(
        Optional.of(
            suffices(lowerBound)
                ? Ending.GAP_REACHED
                : stop.cause().map(cause -> Ending.valueOf(cause.name())).orElse(otherwise)));
  }

  private Result result(Optional<Ending> ending) {
    double gap = gap();
    double bound = gap == 0 ? best().objective() : lowerBound;
    return new Result(
        best(),
        bound,
        gap,
        gap <= relativeGap,
        maxMinDurations,
        Math.min(maxMinBound, bound),
        adversaryCalls,
        modelReport,
        ending);
  }
}
