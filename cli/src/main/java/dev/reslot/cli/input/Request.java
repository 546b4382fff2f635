package dev.reslot.cli.input;

import dev.reslot.cli.failure.Failure;
import dev.reslot.cli.failure.FailureException;
import io.grpc.StatusRuntimeException;
import java.util.function.Function;

/** A message, and where it came from. */
public record Request<T>(T message, Origin origin) {
  public <U> Request<U> map(Function<T, U> change) {
    return new Request<>(change.apply(message), origin);
  }

  /** Makes a call with the message. If a service refuses it, the error names the file and row. */
  public <R> R send(Function<T, R> call) {
    try {
      return call.apply(message);
    } catch (StatusRuntimeException e) {
      throw new FailureException(origin.locate(Failure.of(e)), e);
    }
  }
}
