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
  private final Optimum optimum;
  private final Placer placer;

  /** By class and block, the reduced cost of the best placement. */
  private final double[][] reducedCosts;

  private final double bound;

  Pricing(Grid grid, PriceRange range, Windows.Limits limits, Optimum optimum) {
    this.grid = grid;
    this.optimum = optimum;
    placer = new Placer(grid, range, optimum.prices());
    reducedCosts = new double[grid.jobs().count()][grid.blocks().count()];
    var lagrangian = new LagrangianBound(grid, range, optimum.prices());
    for (int job = 0; job < reducedCosts.length; job++) {
      Arrays.fill(reducedCosts[job], Double.POSITIVE_INFINITY);
      double least = Double.POSITIVE_INFINITY;
      for (int block = limits.first()[job]; block <= limits.last()[job]; block++) {
        double cost = load(job, block).leastCost();
        reducedCosts[job][block] = cost - optimum.jobCosts()[job];
        least = Math.min(least, cost);
      }
      lagrangian.addJobs(grid.jobs().sizes()[job], least, optimum.jobRates()[job]);
    }
    bound = lagrangian.value();
  }

  private Placer load(int job, int block) {
    JobClasses jobs = grid.jobs();
    return placer.load(jobs.nominal()[job], jobs.maxDelay()[job], optimum.jobRates()[job], block);
  }

  /** A lower bound on the LP with all its columns; on an exact grid, also on the node's plans. */
  double bound() {
    return bound;
  }

  double reducedCost(Column column) {
    if (column instanceof Placement placement) {
      return load(placement.job(), placement.block())
              .netCost(placement.own(), placement.effective(), placement.price())
          - optimum.jobCosts()[placement.job()];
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
      load(job, block).leastCost();
      columns.add(placer.best(job));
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
