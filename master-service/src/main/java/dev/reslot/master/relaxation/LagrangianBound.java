package dev.reslot.master.relaxation;

import dev.reslot.core.control.Stop;
import dev.reslot.core.uncertainty.Budget;
import dev.reslot.master.search.PriceRange;

/**
 * The lower bound that {@link BlockPrices} prove for the plans of a node. It is plain arithmetic on
 * the real jobs and holds for any prices, so neither the LP's tolerances nor the clustering of jobs
 * can make it false.
 *
 * <p>Take any order, swap plan and price. A position that both gains and loses weight can pass the
 * weight straight on with fewer swaps, so suppose that none does. Then its cost is the sum of its
 * jobs' net costs, plus what the blocks pay out, less what its swaps earn. Each part is bounded
 * alone.
 */
final class LagrangianBound {
  /**
   * A bound for the real jobs.
   *
   * @param lostToRange about how much higher it would be if the range held one price only
   */
  record Real(double bound, double lostToRange) {}

  private final Grid grid;
  private final PriceRange range;
  private final BlockPrices prices;
  private double total;
  private double magnitude;
  private double paidForPrice;

  LagrangianBound(Grid grid, PriceRange range, BlockPrices prices) {
    this.grid = grid;
    this.range = range;
    this.prices = prices;
  }

  /**
   * The bound for the real jobs, from the prices of any grid. O(jobs × blocks).
   *
   * <p>Each job is paid for its share of the price's range at the rate that makes it like both ends
   * equally.
   *
   * @param price the price at which the LP found its optimum
   */
  static Real forRealJobs(
      Grid grid, Budget budget, PriceRange range, BlockPrices prices, double price, Stop stop) {
    double lost = 0;
    var bound = new LagrangianBound(grid, range, prices);
    var atLow = new Placer(grid, new PriceRange(range.low(), range.low()), prices);
    var atHigh = new Placer(grid, new PriceRange(range.high(), range.high()), prices);
    var anywhere = new Placer(grid, range, prices);
    for (int job = 0; job < budget.nominal().length; job++) {
      if (stop.isDue()) {
        return new Real(0, 0);
      }
      double nominal = budget.nominal()[job];
      double delay = budget.maxDelay()[job];
      double low = Double.POSITIVE_INFINITY;
      double high = Double.POSITIVE_INFINITY;
      for (int block = 0; block < grid.blocks().count(); block++) {
        low = Math.min(low, atLow.load(nominal, delay, 0, block).leastCost());
        double cost = atHigh.load(nominal, delay, 0, block).leastCost();
        high = Math.min(high, cost - prices.priceShare()[block]);
      }
      double least = Double.POSITIVE_INFINITY;
      for (int block = 0; block < grid.blocks().count(); block++) {
        least = Math.min(least, anywhere.load(nominal, delay, high - low, block).leastCost());
      }
      bound.addJobs(1, least, high - low);
      lost += low - least;
    }
    double value = bound.value();
    double slope = grid.gamma() * range.width() + bound.paidForPrice;
    return new Real(value, lost + slope * range.shareAt(price) - Math.min(0, slope));
  }

  /**
   * Counts jobs in.
   *
   * @param leastCost their least net cost, less {@code rate} times their share of the price's range
   */
  void addJobs(int count, double leastCost, double rate) {
    add(count * leastCost);
    paidForPrice += count * rate;
    magnitude += Math.abs(count * rate);
  }

  private void add(double term) {
    total += term;
    magnitude += Math.abs(term);
  }

  /** The bound, once every job is counted in. Call it once. */
  double value() {
    PositionBlocks blocks = grid.blocks();
    double bestSwapProfit = 0;
    for (int block = 0; block < blocks.count(); block++) {
      int size = blocks.sizes()[block];
      addJobs(size, prices.seat()[block], prices.priceShare()[block]);
      add(-size * prices.swapEnd()[block]);
      for (int later = block; later < blocks.count(); later++) {
        bestSwapProfit = Math.max(bestSwapProfit, prices.swapProfit(block, later, blocks));
      }
    }
    for (int level = 0; level < grid.levels().count(); level++) {
      add(-prices.spread().onSupply(level));
    }
    add(-grid.problem().maxSwaps() * (prices.swap() + bestSwapProfit));
    add(grid.gamma() * range.low());
    add(range.width() == 0 ? 0 : Math.min(0, grid.gamma() * range.width() + paidForPrice));
    // Large prices can cancel to a small bound, and then their rounding counts.
    return total - 16 * Math.ulp(magnitude);
  }
}
