package dev.reslot.master.relaxation;

import dev.reslot.core.lp.Tolerance;
import dev.reslot.master.relaxation.Column.Placement;
import java.util.List;
import java.util.Map;

/**
 * An optimum of the {@link PlacementLp}, in the problem's units.
 *
 * @param price the budget's price
 * @param amounts the value of every column
 * @param jobCosts by class, the dual of its size
 * @param jobRates by class, the dual of its share of the price's range
 */
record Optimum(
    double value,
    double price,
    Map<Column, Double> amounts,
    List<ReachCut> bindingCuts,
    BlockPrices prices,
    double[] jobCosts,
    double[] jobRates) {

  /** How much more the solution would cost if all its jobs saw the same price. */
  double priceError(Grid grid) {
    double error = 0;
    for (Map.Entry<Column, Double> entry : amounts.entrySet()) {
      if (entry.getValue() > 0 && entry.getKey() instanceof Placement placement) {
        double atOwnPrice = placement.costAt(placement.price(), grid);
        error += entry.getValue() * (placement.costAt(price, grid) - atOwnPrice);
      }
    }
    return error > Tolerance.ROUNDING * value ? error : 0;
  }
}
