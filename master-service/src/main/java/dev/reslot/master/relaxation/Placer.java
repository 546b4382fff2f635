package dev.reslot.master.relaxation;

import dev.reslot.master.relaxation.Column.Placement;
import dev.reslot.master.search.PriceRange;

/**
 * Finds the placement of one job in one block with the least net cost under {@link BlockPrices}.
 *
 * <p>A placement fixes the job's own weight, its effective weight W, and the budget's price π. With
 * π at its best, {@code nominal W + max(0, maxDelay W - π)} plus the spread charge is convex in W,
 * so each case has a closed form: W below the own weight, above it, or the same.
 *
 * <p>One object serves job after job, to spare the collector. Not thread-safe.
 */
final class Placer {
  private final PositionBlocks blocks;
  private final PriceRange range;
  private final BlockPrices prices;
  private final boolean swapsAllowed;
  private final double nominalCostWeight;

  private double nominal;
  private double maxDelay;
  private int block;

  /** What the job is paid for each unit of π. */
  private double pricePay;

  private double leastCost;
  private double bestOwn;
  private double bestEffective;

  Placer(Grid grid, PriceRange range, BlockPrices prices) {
    this.blocks = grid.blocks();
    this.range = range;
    this.prices = prices;
    swapsAllowed = grid.problem().maxSwaps() > 0;
    nominalCostWeight = grid.problem().nominalCostWeight();
  }

  /**
   * Turns to a job in a block.
   *
   * @param jobRate paid to the job for its share of the price's range, beside what the block pays
   */
  Placer load(double jobNominal, double jobMaxDelay, double jobRate, int jobBlock) {
    nominal = jobNominal;
    maxDelay = jobMaxDelay;
    block = jobBlock;
    pricePay = range.width() == 0 ? 0 : (jobRate + prices.priceShare()[block]) / range.width();
    return this;
  }

  /** The least net cost anywhere in the block. */
  double leastCost() {
    double top = blocks.heaviest()[block];
    double bottom = blocks.lightest()[block];
    return leastCostBetween(bottom, top);
  }

  /** The least net cost with an own weight between two. */
  double leastCostBetween(double bottom, double top) {
    leastCost = Double.POSITIVE_INFINITY;
    double ownPay = prices.ownWeight()[block] - nominalCostWeight * nominal;
    double unswapped = top == bottom ? top : clamp(bestWeight(ownPay), bottom, top);
    consider(unswapped, unswapped);
    if (swapsAllowed) {
      // Where W differs from it, the cost is linear in the own weight, which so lies at an end.
      double lower = bestWeight(prices.loss()[block]);
      if (lower < top) {
        consider(top, lower);
      }
      if (lower < bottom && bottom < top) {
        consider(bottom, lower);
      }
      double higher = bestWeight(prices.gain()[block]);
      if (higher > bottom) {
        consider(bottom, higher);
      }
      if (higher > top && bottom < top) {
        consider(top, higher);
      }
    }
    return leastCost;
  }

  /** The placement that the last search found, for a class. */
  Placement best(int job) {
    return new Placement(job, block, bestOwn, bestEffective, bestPrice(bestEffective));
  }

  /** The cost of a placement of the loaded job, less what it is paid. */
  double netCost(double own, double effective, double price) {
    double gain = effective - own;
    double harm = maxDelay * effective - price;
    return nominal * (effective + nominalCostWeight * own)
        + (harm > 0 ? harm : 0)
        + prices.reach()[block].at(effective)
        - prices.seat()[block]
        - prices.ownWeight()[block] * (own - blocks.mean()[block])
        - pricePay * (price - range.low())
        - gain * (gain > 0 ? prices.gain()[block] : prices.loss()[block]);
  }

  private void consider(double own, double effective) {
    double cost = netCost(own, effective, bestPrice(effective));
    if (cost < leastCost) {
      leastCost = cost;
      bestOwn = own;
      bestEffective = effective;
    }
  }

  private double bestPrice(double effective) {
    if (pricePay >= 0) {
      return range.high();
    }
    return pricePay <= -1 ? range.low() : range.nearest(maxDelay * effective);
  }

  /** The best W if each unit of it is paid {@code pay}. */
  private double bestWeight(double pay) {
    SpreadCharge spread = prices.reach()[block];
    double onTime = spread.weightAtSlope(pay - nominal);
    if (maxDelay * onTime <= range.low()) {
      return onTime;
    }
    double late = spread.weightAtSlope(pay - nominal - maxDelay);
    if (maxDelay * late >= range.high()) {
      return late;
    }
    double between = spread.weightAtSlope(pay - nominal - maxDelay * clamp(-pricePay, 0, 1));
    return clamp(clamp(between, range.low() / maxDelay, range.high() / maxDelay), late, onTime);
  }

  private static double clamp(double value, double least, double most) {
    return value < least ? least : value > most ? most : value;
  }
}
