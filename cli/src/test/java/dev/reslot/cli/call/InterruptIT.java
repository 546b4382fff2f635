package dev.reslot.cli.call;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reslot.v1.SolveResponse;
import dev.reslot.v1.StopReason;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Signals need a process of their own, so this runs the packaged jar. */
class InterruptIT {
  @Test
  @Timeout(120)
  void aSignalPrintsTheBestPlanSoFar(@TempDir Path folder) throws Exception {
    Path jobs = Files.writeString(folder.resolve("jobs.csv"), FakeMaster.TWO_JOBS);
    Path out = folder.resolve("out");
    SolveResponse plan = FakeMaster.plan("b,a", 30, 21, StopReason.STOP_REASON_UNSPECIFIED);
    try (var master = new FakeMaster((call, request, stream) -> stream.onNext(plan))) {
      var command =
          new ArrayList<>(
              List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
      command.addAll(
          List.of(
              "-jar",
              "target/reslot-cli.jar",
              "solve",
              jobs.toString(),
              "--server",
              master.address()));
      command.addAll(List.of("--gamma=1", "--time-limit=1h", "--format=json", "--progress=always"));
      Process solve = new ProcessBuilder(command).redirectOutput(out.toFile()).start();
      try {
        assertThat(
                solve
                    .errorReader(UTF_8)
                    .lines()
                    .anyMatch(line -> line.contains("guarantee 30, lower bound 21")))
            .isTrue();
        // SIGTERM takes the same path as SIGINT, which a build in the background would ignore.
        solve.toHandle().destroy();
        assertThat(solve.waitFor()).isZero();
      } finally {
        solve.destroyForcibly();
      }
    }
    SolveResponse printed = FakeMaster.parse(Files.readString(out));
    assertThat(printed.getScheduleList()).containsExactly("b", "a");
    assertThat(printed.getStopReason()).isEqualTo(StopReason.STOP_REASON_CANCELLED);
  }
}
