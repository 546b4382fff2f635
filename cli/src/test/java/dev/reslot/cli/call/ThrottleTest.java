package dev.reslot.cli.call;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ThrottleTest {
  @Test
  @Timeout(60)
  void aRefusalHoldsCallsBackUntilOthersEnd() throws InterruptedException {
    var throttle = new Throttle();
    for (int call = 0; call < 3; call++) {
      throttle.enter();
    }
    throttle.leave(/* refused= */ true);

    var next =
        new Thread(
            () -> {
              try {
                throttle.enter();
              } catch (InterruptedException e) {
                throw new AssertionError(e);
              }
            });
    next.start();
    while (next.getState() != Thread.State.WAITING) {
      assertThat(next.isAlive()).isTrue();
      Thread.sleep(1);
    }
    throttle.leave(/* refused= */ false);
    next.join();
  }
}
