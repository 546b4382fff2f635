package dev.reslot.master.rpc;

import dev.reslot.core.problem.Limits;
import dev.reslot.kit.rpc.Call;
import dev.reslot.kit.telemetry.Log;
import dev.reslot.kit.telemetry.Metrics;
import dev.reslot.v1.SolveResponse;
import dev.reslot.v1.StopReason;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.Meter.MeterProvider;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;

/** Records how each solve ended, in the metrics and the log. */
public final class SolveMonitor implements MasterRpc.SolveListener {
  private static final int[] SIZE_CLASSES = {20, 200, 2_000, Limits.JOBS};

  private final MeterProvider<Timer> durations;
  private final MeterProvider<Counter> endings;
  private final MeterProvider<DistributionSummary> gaps;
  private final MeterProvider<DistributionSummary> adversaryCalls;

  public SolveMonitor(MeterRegistry meters) {
    durations =
        Metrics.latency("reslot.solve.duration", "Time spent solving, without the queue")
            .withRegistry(meters);
    endings =
        Counter.builder("reslot.solves")
            .description("Solves that ended with a plan")
            .withRegistry(meters);
    gaps =
        DistributionSummary.builder("reslot.solve.gap")
            .description("Relative gap at the end of a solve")
            .serviceLevelObjectives(1e-6, 1e-4, 1e-3, 0.003, 0.01, 0.03, 0.1, 0.3, 1)
            .withRegistry(meters);
    adversaryCalls =
        DistributionSummary.builder("reslot.solve.adversary.calls")
            .description("Calls to the adversary in one solve")
            .serviceLevelObjectives(2, 3, 5, 10, 20, 50, 100, 300, 1_000, 10_000)
            .withRegistry(meters);
    // Prometheus misses the first event of a series that is born with it.
    Arrays.stream(StopReason.values())
        .filter(
            reason ->
                reason != StopReason.UNRECOGNIZED && reason != StopReason.STOP_REASON_UNSPECIFIED)
        .forEach(reason -> endings.withTag("stop_reason", label(reason)).increment(0));
  }

  @Override
  public void solved(Call call, SolveResponse result) {
    String method = label(result.getMethod());
    String stopReason = label(result.getStopReason());
    var time =
        Duration.ofSeconds(result.getSolveTime().getSeconds(), result.getSolveTime().getNanos());
    durations.withTags("method", method, "size", sizeClass(result.getScheduleCount())).record(time);
    endings.withTag("stop_reason", stopReason).increment();
    gaps.withTag("method", method).record(result.getGap());
    adversaryCalls.withTag("method", method).record(result.getAdversaryCalls());
    Log.info("solved")
        .with("requestId", call.requestId())
        .with("method", method)
        .with("jobs", result.getScheduleCount())
        .with("stopReason", stopReason)
        .with("gap", result.getGap())
        .with("seconds", time.toNanos() / 1e9)
        .with("adversaryCalls", result.getAdversaryCalls())
        .write();
  }

  private static String label(Enum<?> constant) {
    return constant.name().replaceFirst("^(METHOD|STOP_REASON)_", "").toLowerCase(Locale.ROOT);
  }

  private static String sizeClass(int jobs) {
    int index = 0;
    while (jobs > SIZE_CLASSES[index]) {
      index++;
    }
    return (index == 0 ? 1 : SIZE_CLASSES[index - 1] + 1) + "-" + SIZE_CLASSES[index];
  }
}
