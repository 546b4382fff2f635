package dev.reslot.kit.rpc;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.reslot.core.control.NoAnswerException;
import dev.reslot.core.control.Stop;
import io.grpc.Context;
import io.grpc.Deadline;
import io.grpc.Metadata;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/**
 * The call that a service is answering.
 *
 * @param stop due on cancellation, on shutdown, and {@code margin} before the gRPC deadline
 * @param margin the time kept for finishing and sending the answer
 * @param requestId shared by all calls that serve one request; empty if there are no logs to join
 */
public record Call(Stop stop, Duration margin, String requestId) {
  /** The header that carries the request id. */
  public static final Metadata.Key<String> REQUEST_ID_HEADER =
      Metadata.Key.of("x-request-id", Metadata.ASCII_STRING_MARSHALLER);

  /** Where an interceptor leaves the request id. */
  public static final Context.Key<String> REQUEST_ID = Context.keyWithDefault("request id", "");

  private static final Duration LONGEST_MARGIN = Duration.ofMillis(1500);

  static Call in(Context context) {
    Deadline deadline = context.getDeadline();
    if (deadline == null) {
      return new Call(Stop.onRequest(), LONGEST_MARGIN, REQUEST_ID.get(context));
    }
    Duration left = Duration.ofNanos(Math.max(0, deadline.timeRemaining(NANOSECONDS)));
    Duration margin = Collections.min(List.of(LONGEST_MARGIN, left.dividedBy(3)));
    Stop stop = Stop.onRequest().within(left.minus(margin), Stop.Cause.DEADLINE);
    return new Call(stop, margin, REQUEST_ID.get(context));
  }

  public boolean isShuttingDown() {
    return stop.cause().orElse(null) == Stop.Cause.SHUTDOWN;
  }

  /** Fails a call whose work a shutdown cut short, so that another replica can do it in full. */
  public void failIfShuttingDown() {
    if (isShuttingDown()) {
      throw new NoAnswerException("shutting down", null);
    }
  }
}
