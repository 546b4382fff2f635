package dev.reslot.kit.rpc;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.Any;
import com.google.protobuf.Message;
import com.google.rpc.BadRequest;
import com.google.rpc.RetryInfo;
import dev.reslot.core.control.InvalidInputException;
import dev.reslot.core.control.NoAnswerException;
import dev.reslot.core.control.Stop;
import dev.reslot.kit.mapping.Durations;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The statuses that failed calls end with. */
public final class Errors {
  private static final Duration RETRY_DELAY = Duration.ofMillis(50);

  private Errors() {}

  /** The status for a failure of work that ran under {@code stop}. */
  static StatusRuntimeException of(Throwable failure, String service, Stop stop) {
    if (failure instanceof StatusRuntimeException status) {
      return status;
    }
    if (failure instanceof InvalidInputException invalid) {
      return invalid(invalid);
    }
    if (failure instanceof NoAnswerException noAnswer) {
      return noAnswer(noAnswer, service, stop);
    }
    Status status =
        failure instanceof OutOfMemoryError
            ? Status.RESOURCE_EXHAUSTED.withDescription(
                "the " + service + " service ran out of heap memory; give it more with -Xmx")
            : Status.INTERNAL.withDescription("the " + service + " service failed: " + failure);
    return status.withCause(failure).asRuntimeException();
  }

  /** {@code INVALID_ARGUMENT}, with the field in a {@code BadRequest}. */
  public static StatusRuntimeException invalid(InvalidInputException invalid) {
    var violation =
        BadRequest.FieldViolation.newBuilder()
            .setField(invalid.field())
            .setDescription(invalid.description());
    return withDetail(
        Status.Code.INVALID_ARGUMENT,
        invalid.field().isEmpty() ? invalid.description() : requireNonNull(invalid.getMessage()),
        BadRequest.newBuilder().addFieldViolations(violation).build());
  }

  /** {@code RESOURCE_EXHAUSTED}, with the {@code RetryInfo} that marks it as passing. */
  public static StatusRuntimeException busy(String reason) {
    return withDetail(
        Status.Code.RESOURCE_EXHAUSTED,
        reason + "; try again shortly",
        RetryInfo.newBuilder().setRetryDelay(Durations.toMessage(RETRY_DELAY)).build());
  }

  /** Whether a call was refused only because the service was busy at the time. */
  public static boolean isBusy(@Nullable Throwable failure) {
    com.google.rpc.Status status = failure == null ? null : StatusProto.fromThrowable(failure);
    return status != null
        && status.getDetailsList().stream().anyMatch(detail -> detail.is(RetryInfo.class));
  }

  static StatusRuntimeException shuttingDown(String service) {
    return Status.UNAVAILABLE
        .withDescription("the " + service + " service is shutting down")
        .asRuntimeException();
  }

  private static StatusRuntimeException noAnswer(
      NoAnswerException failure, String service, Stop stop) {
    Stop.Cause cause = stop.cause().orElse(null);
    if (cause == Stop.Cause.SHUTDOWN) {
      return shuttingDown(service);
    }
    Status status = Status.UNAVAILABLE;
    if (cause != null) {
      status = cause == Stop.Cause.CANCELLED ? Status.CANCELLED : Status.DEADLINE_EXCEEDED;
    } else if (failure.getCause() instanceof StatusRuntimeException next) {
      // The next service was reached, and its verdict is as good for the caller.
      Status.Code code = next.getStatus().getCode();
      if (code == Status.Code.RESOURCE_EXHAUSTED
          || code == Status.Code.INVALID_ARGUMENT
          || code == Status.Code.INTERNAL) {
        return next;
      }
    }
    return status.withDescription(failure.getMessage()).asRuntimeException();
  }

  private static StatusRuntimeException withDetail(
      Status.Code code, String message, Message detail) {
    return StatusProto.toStatusRuntimeException(
        com.google.rpc.Status.newBuilder()
            .setCode(code.value())
            .setMessage(message)
            .addDetails(Any.pack(detail))
            .build());
  }
}
