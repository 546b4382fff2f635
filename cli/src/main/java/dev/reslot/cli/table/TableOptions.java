package dev.reslot.cli.table;

import dev.reslot.cli.failure.BadInputException;
import dev.reslot.cli.text.Notes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that say how to read a table. */
public final class TableOptions {
  private static final int MAX_MEBIBYTES = 32;
  private static final int ZIP = 0x504b0304;
  private static final int OLD_OR_ENCRYPTED_WORKBOOK = 0xd0cf11e0;

  @Spec CommandSpec spec;

  @Option(
      names = "--column",
      paramLabel = "ROLE=HEADER",
      description = "Name a table's column, as in id=Task. May be repeated.")
  @Nullable Map<String, String> columns;

  @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of an xlsx workbook.")
  @Nullable String sheet;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "A table's encoding, such as windows-1251, if it is not Unicode.")
  @Nullable Charset encoding;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "A table's decimal mark, if its numbers leave that open: point or comma.")
  @Nullable DecimalMark decimal;

  @Option(
      names = "--unit",
      paramLabel = "UNIT",
      description = "The unit of a table's plain numbers and of results: ms, s, min, h or d.")
  @Nullable Unit unit;

  /** Reads a text table or a workbook, whichever the stream holds. */
  public Table read(String name, InputStream in, Layout usual) throws IOException {
    byte[] bytes = in.readNBytes((MAX_MEBIBYTES << 20) + 1);
    if (bytes.length > MAX_MEBIBYTES << 20) {
      throw new BadInputException(
          name, "the table is over the limit of " + MAX_MEBIBYTES + " MiB.");
    }
    Layout layout = usual.naming(Objects.requireNonNullElse(columns, Map.of()));
    int signature = bytes.length < 4 ? 0 : ByteBuffer.wrap(bytes).getInt();
    if (signature == OLD_OR_ENCRYPTED_WORKBOOK) {
      throw new BadInputException(
          name, "this is an xls workbook, or has a password. Save it as plain xlsx or CSV.");
    }
    Notes notes = Notes.of(spec);
    Grid grid =
        signature == ZIP
            ? Workbook.read(name, bytes, sheet, layout)
            : DelimitedText.read(name, Encodings.decode(name, bytes, encoding, notes), layout);
    return new Table(grid, layout, notes);
  }

  /** The reader of a table's numbers, given which of its columns hold durations. */
  public Quantities quantities(Table table, Role... durations) {
    return new Quantities(table, List.of(durations), decimal, unit, Notes.of(spec));
  }
}
