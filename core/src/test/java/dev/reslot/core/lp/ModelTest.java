package dev.reslot.core.lp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reslot.core.control.Stop;
import dev.reslot.core.lp.Solution.Outcome;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ModelTest {
  @Test
  void addsRepeatedTermsAndMovesConstantsToTheLimit() {
    try (Model model = Model.linear()) {
      int x = model.variable(0, Model.INFINITY);
      int row = model.atMost(Sum.of(x, x).addConstant(2), 10);
      model.maximize(new Sum().add(3, x).addConstant(1));
      Solution solution = model.solve(Stop.onRequest());
      assertThat(solution.value(x)).isEqualTo(4);
      assertThat(solution.objective()).isEqualTo(13);
      assertThat(solution.dual(row)).isEqualTo(1.5);
    }
  }

  @Test
  void tellsUnboundedFromInfeasible() {
    try (Model model = Model.linear()) {
      int x = model.variable(0, Model.INFINITY);
      model.atLeast(Sum.of(x), 1);
      model.maximize(Sum.of(x));
      assertThat(model.solve(Stop.onRequest()).outcome()).isEqualTo(Outcome.UNBOUNDED);
      model.atMost(Sum.of(x), 0.5);
      assertThat(model.solve(Stop.onRequest()).outcome()).isEqualTo(Outcome.INFEASIBLE);
    }
  }

  @Test
  void doesNotStartOnceTheStopIsDue() {
    try (Model model = Model.mixedInteger()) {
      model.maximize(Sum.of(model.binary("x")));
      Stop due = Stop.onRequest().within(Duration.ZERO);
      assertThat(model.solve(0, due).outcome()).isEqualTo(Outcome.UNFINISHED);
      assertThat(model.solve(0, Stop.onRequest()).objective()).isEqualTo(1);
    }
  }
}
