package dev.reslot.cli.table;

import dev.reslot.cli.text.Notes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Tells a row of totals from a job. */
public final class Totals {
  private static final Set<String> LABELS =
      Set.of("total", "totals", "subtotal", "grandtotal", "sum");

  /** Leaves room for totals that were rounded for display. */
  private static final double TOLERANCE = 1e-3;

  private Totals() {}

  /** The table's rows, without those that are labelled as totals and add up the rows above. */
  public static List<Row> without(
      Table table, Quantities quantities, Role label, Role summed, Notes notes) {
    var rows = new ArrayList<Row>();
    double sum = 0;
    double sectionSum = 0;
    for (Row row : table.rows()) {
      double value = quantities.duration(row, summed).doubleValue();
      String name = table.cell(row, label).text();
      boolean labelled =
          LABELS.contains(Header.key(name))
              || (row.cell(0).kind() == Cell.Kind.TEXT
                  && LABELS.contains(Header.key(row.cell(0).text())));
      if (labelled && !rows.isEmpty() && (isNear(value, sum) || isNear(value, sectionSum))) {
        notes.add(
            table.name() + ", row " + row.number() + ": left out, as it adds up the rows above.");
        sectionSum = 0;
        continue;
      }
      if (labelled) {
        notes.add(table.place(row) + ": read as a job, as it does not add up the rows above.");
      }
      rows.add(row);
      sum += value;
      sectionSum += value;
    }
    return rows;
  }

  private static boolean isNear(double value, double sum) {
    return Math.abs(value - sum) <= TOLERANCE * sum;
  }
}
