package dev.reslot.cli.call;

import com.google.protobuf.util.Durations;
import dev.reslot.v1.Certificate;
import dev.reslot.v1.MasterServiceGrpc;
import dev.reslot.v1.SolveOptions;
import dev.reslot.v1.SolveRequest;
import dev.reslot.v1.SolveResponse;
import dev.reslot.v1.Status;
import dev.reslot.v1.StopReason;
import io.grpc.Context;
import io.grpc.StatusRuntimeException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One solve, over as many streams as it takes. Each starts from the best plan of those before. */
final class ResumingSolve {
  /** The defaults of {@code SolveOptions}. */
  private static final long DEFAULT_LIMIT_NANOS = TimeUnit.SECONDS.toNanos(60);

  private static final double DEFAULT_GAP = 1e-4;

  private final Services services;
  private final SolveRequest request;
  private final Consumer<SolveResponse> progress;
  private @Nullable SolveResponse best;

  /** When the server began to solve, by this process's clock. Set with the first plan. */
  private long startNanos;

  ResumingSolve(Services services, SolveRequest request, Consumer<SolveResponse> progress) {
    this.services = services;
    this.request = request;
    this.progress = progress;
  }

  SolveResponse run() {
    try {
      return services.retries().call(this::stream, () -> best != null && remainingNanos() <= 0);
    } catch (StatusRuntimeException e) {
      if (best == null) {
        throw e;
      }
      StopReason reason = best.getStopReason();
      if (Context.current().isCancelled()) {
        reason = StopReason.STOP_REASON_CANCELLED;
      } else if (!Retries.isLoss(e)
          && e.getStatus().getCode() != io.grpc.Status.Code.RESOURCE_EXHAUSTED) {
        throw e;
      } else if (reason != StopReason.STOP_REASON_SHUTDOWN) {
        reason = StopReason.STOP_REASON_SERVICE_UNAVAILABLE;
      }
      return best.toBuilder().setStopReason(reason).setSolveTime(elapsed()).build();
    }
  }

  private SolveResponse stream() {
    SolveResponse earlier = best;
    SolveResponse latest = null;
    var plans = MasterServiceGrpc.newBlockingStub(services.channel()).streamSolve(resumed(earlier));
    while (plans.hasNext()) {
      SolveResponse plan = plans.next();
      services.retries().serverAnswered();
      if (best == null) {
        startNanos = System.nanoTime() - Durations.toNanos(plan.getSolveTime());
      }
      latest = earlier == null ? plan : merged(earlier, plan);
      best = latest;
      progress.accept(latest);
    }
    if (latest == null
        || latest.getStopReason() == StopReason.STOP_REASON_UNSPECIFIED
        || latest.getStopReason() == StopReason.STOP_REASON_SHUTDOWN) {
      throw io.grpc.Status.UNAVAILABLE
          .withDescription("the server left before the solve ended")
          .asRuntimeException();
    }
    return latest;
  }

  private SolveRequest resumed(@Nullable SolveResponse earlier) {
    if (earlier == null) {
      return request;
    }
    SolveRequest.Builder resumed = request.toBuilder();
    resumed
        .getOptionsBuilder()
        .setTimeLimit(
            Durations.fromNanos(Math.max(remainingNanos(), TimeUnit.MILLISECONDS.toNanos(1))))
        .clearInitialSchedule()
        .addAllInitialSchedule(earlier.getScheduleList());
    return resumed.build();
  }

  /** The better plan and the better bound, each with its evidence: a new server knows neither. */
  private SolveResponse merged(SolveResponse earlier, SolveResponse later) {
    SolveResponse.Builder merged =
        (earlier.getObjective() < later.getObjective() ? earlier : later).toBuilder();
    Certificate bound =
        earlier.getCertificate().getMaxMinBound() > later.getCertificate().getMaxMinBound()
            ? earlier.getCertificate()
            : later.getCertificate();
    merged
        .getCertificateBuilder()
        .setMaxMinBound(bound.getMaxMinBound())
        .clearMaxMinDurations()
        .addAllMaxMinDurations(bound.getMaxMinDurationsList());
    double objective = merged.getObjective();
    double lowerBound =
        Math.min(objective, Math.max(earlier.getLowerBound(), later.getLowerBound()));
    double gap = objective == 0 ? 0 : (objective - lowerBound) / objective;
    SolveOptions options = request.getOptions();
    boolean optimal = gap <= (options.hasRelativeGap() ? options.getRelativeGap() : DEFAULT_GAP);
    boolean last = later.getStopReason() != StopReason.STOP_REASON_UNSPECIFIED;
    return merged
        .setLowerBound(lowerBound)
        .setGap(gap)
        .setStatus(optimal ? Status.STATUS_OPTIMAL : Status.STATUS_FEASIBLE)
        .setStopReason(last && optimal ? StopReason.STOP_REASON_GAP_REACHED : later.getStopReason())
        .setSolveTime(elapsed())
        .setAdversaryCalls(earlier.getAdversaryCalls() + later.getAdversaryCalls())
        .build();
  }

  private com.google.protobuf.Duration elapsed() {
    return Durations.fromNanos(System.nanoTime() - startNanos);
  }

  private long remainingNanos() {
    SolveOptions options = request.getOptions();
    long limit =
        options.hasTimeLimit() ? Durations.toNanos(options.getTimeLimit()) : DEFAULT_LIMIT_NANOS;
    return limit - (System.nanoTime() - startNanos);
  }
}
