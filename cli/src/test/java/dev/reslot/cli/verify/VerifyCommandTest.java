package dev.reslot.cli.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reslot.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyCommandTest {
  private static final String TWINS = "id,nominal,max_delay\na,10,6\nb,10,6\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void saysHowMuchOfTheBoundItChecked() throws IOException {
    Path jobs = file("jobs.csv", TWINS);
    String flags = "--gamma 1 --swaps 0";
    Path result = file("result.json", Invocation.of("solve", jobs, flags, "--format json").out());

    var table = Invocation.of("verify", jobs, result, flags);
    assertThat(table.exitCode()).isZero();
    assertThat(table.out())
        .contains(
            "The guarantee of 42 and a lower bound of 39 are checked",
            "rests on branching and is not checked");
    assertThat(Invocation.of("verify", jobs, result, flags, "--format json").out())
        .startsWith("{\"verified\":true,\"objective\":42.0,")
        .contains("\"checkedLowerBound\":39.0");
  }

  @Test
  void namesTheFalseClaimAndKeepsItsTextHarmless() throws IOException {
    Path jobs = file("jobs.csv", TWINS);
    String result = Invocation.of("solve", jobs, "--gamma 1 --format json").out();

    var verify =
        Invocation.of(
            "verify",
            jobs,
            file("result.json", result.replace("\"b\"", "\"\\u001b[2J\"")),
            "--gamma 1");

    assertThat(verify.exitCode()).isEqualTo(1);
    assertThat(verify.out())
        .contains("Rejected. schedule: job \"\\u001b[2J\" is unknown")
        .doesNotContain("\u001b");
  }

  @Test
  void holdsAnEvaluationAgainstTheScheduleThatWasAskedFor() throws IOException {
    Path jobs = file("jobs.csv", TWINS);
    Path result =
        file(
            "result.json",
            Invocation.of("evaluate", jobs, "--gamma 1 --schedule b,a --format json").out());

    assertThat(Invocation.of("verify", jobs, result, "--gamma 1 --schedule b,a").exitCode())
        .isZero();
    assertThat(Invocation.of("verify", jobs, result, "--gamma 1").out())
        .contains("Rejected. timetable");
  }

  @Test
  void pairsTheLinesOfABatchWhateverFailedBefore() throws IOException {
    Path requests = file("batch.jsonl", "{}\n" + Invocation.of("generate --jobs 4").out());
    List<String> results =
        new ArrayList<>(Invocation.of("solve", requests, "--format json").out().lines().toList());

    var honest = verify(requests, results);
    assertThat(honest.out()).contains("1: error", "2: verified", "Verified 4 of 5 results");
    assertThat(honest.exitCode()).isEqualTo(2);

    assertThat(verify(requests, results.subList(0, 4)).err()).contains("no result for request 5");

    Collections.swap(results, 1, 2);
    results.add(results.get(4));
    var mixedUp = verify(requests, results);
    assertThat(mixedUp.out())
        .contains("2: REJECTED", "3: REJECTED", "4: verified", "no request for this result");
    assertThat(mixedUp.exitCode()).isEqualTo(1);
  }

  private Invocation verify(Path requests, List<String> results) throws IOException {
    return Invocation.of("verify", requests, file("results.jsonl", String.join("\n", results)));
  }
}
