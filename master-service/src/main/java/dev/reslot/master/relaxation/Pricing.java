package dev.reslot.master.relaxation;

import dev.reslot.master.relaxation.Column.Exchange;
import dev.reslot.master.relaxation.Column.Placement;
import dev.reslot.master.search.PriceRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The reduced costs of all columns at one optimum of the {@link PlacementLp}. */
final class Pricing {
  private final Grid grid;
  private final PlacementLp.Optimum optimum;
  private final Placements placements;

  /** By class and block: the reduced cost of the best corner, and which that is. */
  private final double[][] reducedCosts;

  private final int[][] corners;
  private final double bound;

  Pricing(Grid grid, PriceRange range, Windows.Limits limits, PlacementLp.Optimum optimum) {
    this.grid = grid;
    this.optimum = optimum;
    placements = new Placements(grid, range);
    JobClasses jobs = grid.jobs();
    reducedCosts = new double[jobs.count()][grid.blocks().count()];
    corners = new int[jobs.count()][grid.blocks().count()];
    var lagrangian = new LagrangianBound(grid, range, optimum.prices());
    for (int job = 0; job < jobs.count(); job++) {
      Arrays.fill(reducedCosts[job], Double.POSITIVE_INFINITY);
      double least = Double.POSITIVE_INFINITY;
      for (int block = limits.first()[job]; block <= limits.last()[job]; block++) {
        placements.load(jobs.nominal()[job], jobs.maxDelay()[job], block);
        for (int corner = 0; corner < placements.count(); corner++) {
          double cost = reducedCostOfLoaded(job, block, corner);
          if (cost < reducedCosts[job][block]) {
            reducedCosts[job][block] = cost;
            corners[job][block] = corner;
          }
        }
        least = Math.min(least, reducedCosts[job][block]);
      }
      lagrangian.addJobs(
          jobs.sizes()[job], optimum.jobCosts()[job] + least, optimum.jobRates()[job]);
    }
    bound = lagrangian.value();
  }

  private double reducedCostOfLoaded(int job, int block, int corner) {
    return optimum.prices().netCost(placements, corner, block, grid.blocks())
        - optimum.jobRates()[job] * placements.priceShare(corner)
        - optimum.jobCosts()[job];
  }

  /** A lower bound on the LP with all its columns; on an exact grid, also on the node's plans. */
  double bound() {
    return bound;
  }

  double reducedCost(Column column) {
    if (column instanceof Placement placement) {
      int job = placement.job();
      placements.load(grid.jobs().nominal()[job], grid.jobs().maxDelay()[job], placement.block());
      return reducedCostOfLoaded(job, placement.block(), placement.corner());
    }
    var exchange = (Exchange) column;
    return -optimum.prices().swapProfit(exchange.earlier(), exchange.later(), grid.blocks());
  }

  /** The best column of each class and of each block, if it costs less than {@code -margin}. */
  List<Column> improvingColumns(double margin) {
    var columns = new ArrayList<Column>();
    int blockCount = grid.blocks().count();
    int[] bestJob = new int[blockCount];
    for (int job = 0; job < reducedCosts.length; job++) {
      int bestBlock = 0;
      for (int block = 0; block < blockCount; block++) {
        double cost = reducedCosts[job][block];
        bestBlock = cost < reducedCosts[job][bestBlock] ? block : bestBlock;
        bestJob[block] = cost < reducedCosts[bestJob[block]][block] ? job : bestJob[block];
      }
      addPlacement(job, bestBlock, margin, columns);
    }
    for (int block = 0; block < blockCount; block++) {
      addPlacement(bestJob[block], block, margin, columns);
      if (grid.problem().maxSwaps() > 0) {
        addBestExchange(block, block, blockCount, margin, columns);
        addBestExchange(block, 0, block, margin, columns);
      }
    }
    return columns;
  }

  private void addPlacement(int job, int block, double margin, List<Column> columns) {
    if (reducedCosts[job][block] < -margin) {
      columns.add(new Placement(job, block, corners[job][block]));
    }
  }

  private void addBestExchange(int block, int from, int to, double margin, List<Column> columns) {
    int partner = -1;
    double best = margin;
    for (int other = from; other < to; other++) {
      double profit =
          optimum
              .prices()
              .swapProfit(Math.min(block, other), Math.max(block, other), grid.blocks());
      if (profit > best) {
        best = profit;
        partner = other;
      }
    }
    if (partner >= 0) {
      columns.add(new Exchange(Math.min(block, partner), Math.max(block, partner)));
    }
  }
}
