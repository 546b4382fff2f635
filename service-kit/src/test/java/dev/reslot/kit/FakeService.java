package dev.reslot.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.reslot.core.control.Stop;
import dev.reslot.kit.rpc.Call;
import dev.reslot.kit.rpc.Capacity;
import dev.reslot.kit.rpc.Service;
import dev.reslot.v1.IncrementalServiceGrpc;
import dev.reslot.v1.RecoverRequest;
import dev.reslot.v1.RecoverResponse;
import io.grpc.Channel;
import io.grpc.MethodDescriptor;
import io.grpc.StatusRuntimeException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;

/** An incremental service whose behaviour a test supplies. */
public final class FakeService {
  public static final MethodDescriptor<RecoverRequest, RecoverResponse> RECOVER =
      IncrementalServiceGrpc.getRecoverMethod();
  public static final RecoverRequest REQUEST = RecoverRequest.getDefaultInstance();
  public static final RecoverResponse ANSWER = RecoverResponse.newBuilder().setCostAfter(7).build();

  private FakeService() {}

  public static Service answering(BiFunction<RecoverRequest, Call, RecoverResponse> handler) {
    return answering(new Capacity(2, 1), handler);
  }

  public static Service answering(
      Capacity capacity, BiFunction<RecoverRequest, Call, RecoverResponse> handler) {
    return new Service("fake", IncrementalServiceGrpc.getServiceDescriptor(), capacity)
        .unary(RECOVER, handler);
  }

  /** Works until it is stopped, and answers with the cause as its schedule. */
  public static RecoverResponse untilStopped(Call call) {
    await(call.stop()::isDue);
    return RecoverResponse.newBuilder()
        .addSchedule(call.stop().cause().orElseThrow().name())
        .build();
  }

  public static Future<RecoverResponse> call(Channel channel) {
    return IncrementalServiceGrpc.newFutureStub(channel).recover(REQUEST);
  }

  public static StatusRuntimeException failureOf(Future<?> call) {
    return (StatusRuntimeException)
        catchThrowableOfType(ExecutionException.class, call::get).getCause();
  }

  public static void await(BooleanSupplier condition) {
    Stop patience = Stop.onRequest().within(Duration.ofMinutes(1));
    while (!condition.getAsBoolean()) {
      assertThat(patience.isDue()).as("waited a minute").isFalse();
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(2));
    }
  }
}
