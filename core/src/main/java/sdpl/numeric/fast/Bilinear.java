package sdpl.numeric.fast;

import sdpl.language.value.Value;

/**
 * The products of linear algebra. They are the three ways to sum one expression, {@code w[i] ·
 * data[i · stride + j] · weights[j]}, leaving one factor out. So the reverse of each is the other
 * two.
 *
 * <p>The rows are windows onto the data. In a matrix they lie end to end, and in a convolution they
 * overlap.
 */
record Bilinear(Tape tape, int rows, int width, int stride) {
  /** The factor that is left out, which is what the result has the shape of. */
  private enum Factor {
    W,
    DATA,
    WEIGHTS
  }

  /** The dot product of each row with the weights: a matrix times a vector. */
  StridedVector overColumns(StridedVector data, StridedVector weights) {
    return new Product(Factor.W, StridedVector.ZERO, data, weights).recorded();
  }

  /** Each w times each weight, in the shape of the data. */
  StridedVector outer(StridedVector w, StridedVector weights) {
    return new Product(Factor.DATA, w, StridedVector.ZERO, weights).recorded();
  }

  /** Two of the factors. In the reverse, the seed takes the place of the third. */
  private final class Product implements VectorOperation {
    private final Factor missing;
    private final StridedVector w;
    private final StridedVector data;
    private final StridedVector weights;

    Product(Factor missing, StridedVector w, StridedVector data, StridedVector weights) {
      this.missing = missing;
      this.w = w;
      this.data = data;
      this.weights = weights;
    }

    private int length() {
      return switch (missing) {
        case W -> rows;
        case DATA -> (rows - 1) * stride + width;
        case WEIGHTS -> width;
      };
    }

    StridedVector recorded() {
      long steps = (long) rows * width;
      tape.spend(steps);
      double[] z =
          missing == Factor.W && steps >= RecentResults.LEAST_WORK
              ? tape.recent.of(
                  new RecentResults.Windows(rows, width, stride), data, weights, this::numbers)
              : numbers();
      return tape.record(z, w.isTracked() || data.isTracked() || weights.isTracked(), this);
    }

    private double[] numbers() {
      double[] z = new double[length()];
      switch (missing) {
        case W -> addOverColumns(z, 0, data, weights);
        case DATA -> addOuter(z, 0, w, weights);
        case WEIGHTS -> addOverRows(z, 0, w, data);
      }
      return z;
    }

    @Override
    public void passBack(double[] adjoints, int first) {
      StridedVector seed = new StridedVector(adjoints, first, 1, length(), Value.Real.UNTRACKED);
      StridedVector allW = missing == Factor.W ? seed : w;
      StridedVector allData = missing == Factor.DATA ? seed : data;
      StridedVector allWeights = missing == Factor.WEIGHTS ? seed : weights;
      if (w.isTracked()) {
        addOverColumns(adjoints, w.node(), allData, allWeights);
      }
      if (data.isTracked()) {
        addOuter(adjoints, data.node(), allW, allWeights);
      }
      if (weights.isTracked()) {
        addOverRows(adjoints, weights.node(), allW, allData);
      }
    }

    @Override
    public void passBack(InnerSweep sweep, int first) {
      StridedVector seed = sweep.adjoints(first, length());
      StridedVector allW = missing == Factor.W ? seed : w;
      StridedVector allData = missing == Factor.DATA ? seed : data;
      StridedVector allWeights = missing == Factor.WEIGHTS ? seed : weights;
      if (sweep.depends(w)) {
        sweep.addTo(w, overColumns(allData, allWeights));
      }
      if (sweep.depends(data)) {
        sweep.addTo(data, outer(allW, allWeights));
      }
      if (sweep.depends(weights)) {
        sweep.addTo(
            weights, new Product(Factor.WEIGHTS, allW, allData, StridedVector.ZERO).recorded());
      }
    }

    @Override
    public void markDependents(InnerSweep sweep, int first) {
      if (sweep.depends(w) || sweep.depends(data) || sweep.depends(weights)) {
        sweep.mark(first, length());
      }
    }
  }

  private void addOverColumns(double[] sums, int at, StridedVector data, StridedVector weights) {
    double[] u = data.numbers();
    double[] v = weights.numbers();
    int i = 0;
    // Four sums at once keep the processor busy, and each is still taken in order.
    for (; i + 4 <= rows; i += 4) {
      int from = data.offset() + i * stride;
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (int j = from, k = weights.offset(); j < from + width; j++, k += weights.stride()) {
        double weight = v[k];
        a += u[j] * weight;
        b += u[j + stride] * weight;
        c += u[j + 2 * stride] * weight;
        d += u[j + 3 * stride] * weight;
      }
      sums[at + i] += a;
      sums[at + i + 1] += b;
      sums[at + i + 2] += c;
      sums[at + i + 3] += d;
    }
    for (; i < rows; i++) {
      sums[at + i] += dot(u, data.offset() + i * stride, weights);
    }
  }

  private double dot(double[] u, int from, StridedVector weights) {
    double[] v = weights.numbers();
    int offset = weights.offset();
    double sum = 0;
    if (weights.stride() == 0) {
      for (int j = 0; j < width; j++) {
        sum += u[from + j] * v[offset];
      }
    } else {
      for (int j = 0; j < width; j++) {
        sum += u[from + j] * v[offset + j];
      }
    }
    return sum;
  }

  private void addOverRows(double[] sums, int at, StridedVector w, StridedVector data) {
    int i = 0;
    for (; i + 4 <= rows; i += 4) {
      addFourRows(sums, at, w, data, i);
    }
    for (; i < rows; i++) {
      addMultiple(sums, at, w.at(i), data, i * stride);
    }
  }

  /** Each sum is read and written once for four rows, and is still taken in order. */
  private void addFourRows(double[] sums, int at, StridedVector w, StridedVector data, int first) {
    double a = w.at(first);
    double b = w.at(first + 1);
    double c = w.at(first + 2);
    double d = w.at(first + 3);
    if (a == 0 || b == 0 || c == 0 || d == 0 || data.stride() == 0) {
      for (int i = first; i < first + 4; i++) {
        addMultiple(sums, at, w.at(i), data, i * stride);
      }
      return;
    }
    double[] u = data.numbers();
    int from = data.offset() + first * stride;
    for (int j = 0; j < width; j++) {
      int k = from + j;
      sums[at + j] =
          sums[at + j]
              + a * u[k]
              + b * u[k + stride]
              + c * u[k + 2 * stride]
              + d * u[k + 3 * stride];
    }
  }

  private void addOuter(double[] sums, int at, StridedVector w, StridedVector weights) {
    int i = 0;
    for (; i + 4 <= rows && stride >= width && weights.stride() == 1; i += 4) {
      addToFourRows(sums, at, w, weights, i);
    }
    for (; i < rows; i++) {
      addMultiple(sums, at + i * stride, w.at(i), weights, 0);
    }
  }

  /** For rows that do not overlap. One loop for the four costs less than a loop for each. */
  private void addToFourRows(
      double[] sums, int at, StridedVector w, StridedVector weights, int first) {
    double a = w.at(first);
    double b = w.at(first + 1);
    double c = w.at(first + 2);
    double d = w.at(first + 3);
    if (a == 0 || b == 0 || c == 0 || d == 0) {
      for (int i = first; i < first + 4; i++) {
        addMultiple(sums, at + i * stride, w.at(i), weights, 0);
      }
      return;
    }
    double[] v = weights.numbers();
    int to = at + first * stride;
    for (int j = 0; j < width; j++) {
      double weight = v[weights.offset() + j];
      sums[to + j] += a * weight;
      sums[to + j + stride] += b * weight;
      sums[to + j + 2 * stride] += c * weight;
      sums[to + j + 3 * stride] += d * weight;
    }
  }

  private void addMultiple(double[] sums, int at, double factor, StridedVector vector, int start) {
    if (factor == 0) {
      return;
    }
    double[] v = vector.numbers();
    int from = vector.offset() + start;
    if (vector.stride() == 0) {
      double product = factor * v[from];
      for (int j = 0; j < width; j++) {
        sums[at + j] += product;
      }
    } else {
      for (int j = 0; j < width; j++) {
        sums[at + j] += factor * v[from + j];
      }
    }
  }
}
