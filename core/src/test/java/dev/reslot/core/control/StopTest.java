package dev.reslot.core.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reslot.core.control.Stop.Cause;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class StopTest {
  private static final Duration HOUR = Duration.ofHours(1);

  @Test
  void aChildStopsWithItsParentButNotTheOtherWayRound() {
    Stop parent = Stop.onRequest();
    Stop expired = parent.within(Duration.ZERO, Cause.DEADLINE);
    Stop running = parent.within(HOUR);
    assertThat(expired.cause()).contains(Cause.DEADLINE);
    assertThat(parent.isDue()).isFalse();
    assertThat(running.within(HOUR.multipliedBy(2)).remaining()).isLessThanOrEqualTo(HOUR);

    parent.request(Cause.SHUTDOWN);
    assertThat(running.cause()).contains(Cause.SHUTDOWN);
    assertThat(running.remaining()).isZero();
  }

  @Test
  void overtimeOutlastsATimeLimitButNotACancellation() {
    Stop call = Stop.onRequest();
    Stop overtime = call.within(Duration.ZERO).withOvertime(HOUR);
    assertThat(overtime.isDue()).isFalse();
    call.request(Cause.CANCELLED);
    assertThat(overtime.cause()).contains(Cause.CANCELLED);
  }

  @Test
  void overtimeStartsWhenTheParentIsRequestedEarly() {
    Stop call = Stop.onRequest();
    Stop overtime = call.withOvertime(HOUR);
    assertThat(overtime.remaining()).isGreaterThan(HOUR);
    call.request(Cause.SHUTDOWN);
    assertThat(overtime.remaining()).isPositive().isLessThanOrEqualTo(HOUR);
  }
}
