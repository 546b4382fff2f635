package dev.reslot.core.lp;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Writes a minimisation with every digit. OR-Tools' own writers keep six, which changes the optimum
 * and can make an equality infeasible.
 */
final class ModelText {
  /** One side of a constraint, with its sense as each format spells it. */
  private record Side(MPConstraintProto row, char letter, String relation, double limit) {}

  /** Keeps lines within what every reader of the LP format takes. */
  private static final int TERMS_PER_LINE = 6;

  private final List<MPVariableProto> variables;
  private final List<Side> sides = new ArrayList<>();

  ModelText(MPModelProto model) {
    if (model.getMaximize() || model.getObjectiveOffset() != 0) {
      throw new IllegalArgumentException("Solvers disagree on how to read such an objective.");
    }
    variables = model.getVariableList();
    for (MPConstraintProto row : model.getConstraintList()) {
      boolean equality = row.getLowerBound() == row.getUpperBound();
      if (Double.isFinite(row.getLowerBound())) {
        sides.add(new Side(row, equality ? 'E' : 'G', equality ? "=" : ">=", row.getLowerBound()));
      }
      if (Double.isFinite(row.getUpperBound()) && !equality) {
        sides.add(new Side(row, 'L', "<=", row.getUpperBound()));
      }
    }
  }

  String mps() {
    var text = new StringBuilder("NAME reslot FREE\nROWS\n N objective\n");
    var limits = new StringBuilder("RHS\n");
    var columns = new StringBuilder[variables.size()];
    Arrays.setAll(columns, v -> entry(new StringBuilder(), name(v), "objective", cost(v)));
    for (int index = 0; index < sides.size(); index++) {
      Side side = sides.get(index);
      String row = "r" + index;
      text.append(' ').append(side.letter()).append(' ').append(row).append('\n');
      entry(limits, "limit", row, side.limit());
      for (int term = 0; term < side.row().getVarIndexCount(); term++) {
        int variable = side.row().getVarIndex(term);
        entry(columns[variable], name(variable), row, side.row().getCoefficient(term));
      }
    }
    text.append("COLUMNS\n");
    var bounds = new StringBuilder("BOUNDS\n");
    for (int v = 0; v < columns.length; v++) {
      MPVariableProto variable = variables.get(v);
      boolean whole = variable.getIsInteger();
      text.append(whole ? " marker 'MARKER' 'INTORG'\n" : "").append(columns[v]);
      text.append(whole ? " marker 'MARKER' 'INTEND'\n" : "");
      if (Double.isInfinite(variable.getLowerBound())) {
        boolean free = Double.isInfinite(variable.getUpperBound());
        bounds.append(free ? " FR" : " MI").append(" bound ").append(name(v)).append('\n');
      } else if (variable.getLowerBound() != 0) {
        entry(bounds, "LO bound", name(v), variable.getLowerBound());
      }
      if (Double.isFinite(variable.getUpperBound())) {
        entry(bounds, "UP bound", name(v), variable.getUpperBound());
      }
    }
    return text.append(limits).append(bounds).append("ENDATA\n").toString();
  }

  private static StringBuilder entry(
      StringBuilder text, String first, String second, double value) {
    return text.append(' ')
        .append(first)
        .append(' ')
        .append(second)
        .append(' ')
        .append(number(value))
        .append('\n');
  }

  String lp() {
    var text = new StringBuilder("Minimize\n objective:");
    var bounds = new StringBuilder("\nBounds\n");
    var integers = new StringBuilder("Generals\n");
    for (int v = 0, terms = 0; v < variables.size(); v++) {
      MPVariableProto variable = variables.get(v);
      if (cost(v) != 0) {
        term(text, terms++, cost(v), v);
      }
      if (variable.getLowerBound() != 0 || Double.isFinite(variable.getUpperBound())) {
        bounds.append(
            " %s <= %s <= %s\n"
                .formatted(
                    number(variable.getLowerBound()), name(v), number(variable.getUpperBound())));
      }
      integers.append(variable.getIsInteger() ? " " + name(v) + "\n" : "");
    }
    text.append("\nSubject To");
    for (int index = 0; index < sides.size(); index++) {
      Side side = sides.get(index);
      text.append("\n r").append(index).append(':');
      if (side.row().getVarIndexCount() == 0) {
        term(text, 0, 0, 0);
      }
      for (int term = 0; term < side.row().getVarIndexCount(); term++) {
        term(text, term, side.row().getCoefficient(term), side.row().getVarIndex(term));
      }
      text.append(' ').append(side.relation()).append(' ').append(number(side.limit()));
    }
    return text.append(bounds).append(integers).append("End\n").toString();
  }

  private void term(StringBuilder text, int index, double coefficient, int variable) {
    text.append(index > 0 && index % TERMS_PER_LINE == 0 ? "\n  " : " ");
    text.append(coefficient < 0 ? "- " : "+ ").append(number(Math.abs(coefficient)));
    text.append(' ').append(name(variable));
  }

  private double cost(int variable) {
    return variables.get(variable).getObjectiveCoefficient();
  }

  private String name(int variable) {
    String given = variables.get(variable).getName();
    return given.isEmpty() || given.startsWith("auto_v_") ? "v" + variable : given;
  }

  private static String number(double value) {
    if (Double.isInfinite(value)) {
      return value < 0 ? "-inf" : "+inf";
    }
    return value == (int) value ? Integer.toString((int) value) : Double.toString(value);
  }
}
