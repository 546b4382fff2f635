package dev.reslot.cli.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reslot.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Other solvers check the models themselves, in {@code .ci/checks}. */
class ExportCommandTest {
  @TempDir Path folder;
  private Path request;

  @BeforeEach
  void writeRequest() throws IOException {
    request =
        Files.writeString(
            folder.resolve("request.json"),
            Invocation.of("generate --family narrow --jobs 3").out());
  }

  @Test
  void takesTheFormatFromTheFlagOrTheFileName() {
    Path model = folder.resolve("model.lp");

    assertThat(Invocation.of("export", request).out()).contains("COLUMNS", "x_3_3");
    assertThat(Invocation.of("export", request, "--output", model).exitCode()).isZero();
    assertThat(model)
        .content()
        .contains("Minimize")
        .isEqualTo(Invocation.of("export", request, "--format lp").out());
  }

  @Test
  void refusesAMethodWithoutAModel() {
    var export = Invocation.of("export", request, "--method sorting");

    assertThat(export.exitCode()).isEqualTo(2);
    assertThat(export.err()).contains("assignment");
  }

  @Test
  void neverReplacesItsInput() {
    assertThat(Invocation.of("export", request, "--output", request).exitCode()).isEqualTo(2);
    assertThat(request).content().startsWith("{\"problem\"");
  }
}
