package dev.reslot.kit.rpc;

import static dev.reslot.kit.FakeService.await;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reslot.core.control.Stop;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.Status;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class OutboxTest {
  private final Transport transport = new Transport();
  private final Stop stop = Stop.onRequest();
  private final Outbox<Integer> outbox = new Outbox<>(transport, stop, bytes -> {});

  @Test
  void theNewestProgressArrivesWithNothingAfterIt() {
    transport.ready = true;
    IntStream.range(0, 50).forEach(i -> outbox.offer(() -> i, 50));

    await(() -> transport.sent.size() == 50);
    assertThat(transport.sent).isSorted();
  }

  @Test
  void aSlowReaderGetsTheNewestAndTheRestAreNeverBuilt() {
    var built = new AtomicInteger();
    IntStream.range(0, 1000)
        .forEach(
            i ->
                outbox.offer(
                    () -> {
                      built.incrementAndGet();
                      return i;
                    },
                    2));

    transport.ready = true;
    outbox.onReady();

    await(() -> transport.sent.size() == 2);
    assertThat(transport.sent).containsExactly(998, 999);
    assertThat(built).hasValue(2);
  }

  @Test
  void theLastMessageComesLastEvenWithoutRoom() {
    outbox.offer(() -> 1, 1);
    outbox.finishWith(2);
    outbox.close(Status.OK, new Metadata());

    assertThat(transport.sent).containsExactly(1, 2);
  }

  @Test
  void aMessageThatMustArriveWaitsForRoom() {
    var sender = new Thread(() -> outbox.send(1));
    sender.start();
    await(() -> sender.getState() == Thread.State.TIMED_WAITING);
    assertThat(transport.sent).isEmpty();

    transport.ready = true;
    outbox.onReady();

    await(() -> transport.sent.contains(1));
  }

  @Test
  void aCancelledCallIsNotClosedAsASuccess() {
    transport.cancelled = true;
    outbox.finishWith(1);
    outbox.close(Status.OK, new Metadata());

    assertThat(transport.sent).isEmpty();
    assertThat(transport.closedWith).isEqualTo(Status.CANCELLED);
  }

  private static final class Transport extends ServerCall<Void, Integer> {
    final List<Integer> sent = new CopyOnWriteArrayList<>();
    volatile boolean ready;
    boolean cancelled;
    Status closedWith;

    @Override
    public boolean isReady() {
      return ready;
    }

    @Override
    public void sendMessage(Integer message) {
      sent.add(message);
    }

    @Override
    public void request(int count) {}

    @Override
    public void sendHeaders(Metadata headers) {}

    @Override
    public void close(Status status, Metadata trailers) {
      closedWith = status;
    }

    @Override
    public boolean isCancelled() {
      return cancelled;
    }

    @Override
    public MethodDescriptor<Void, Integer> getMethodDescriptor() {
      throw new UnsupportedOperationException();
    }
  }
}
