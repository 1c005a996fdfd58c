package sdpl.numeric.fast;

import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

/**
 * The products of linear algebra. They are the three ways to sum one expression, {@code w[i] ·
 * data[i · stride + j] · weights[j]}, leaving one factor out. So the reverse of each is the other
 * two.
 *
 * <p>The rows are windows onto the data. In a matrix they lie end to end, and in a convolution they
 * overlap.
 */
record Bilinear(Tape tape, int rows, int width, int stride) {
  /** The dot product of each row with the weights: a matrix times a vector. */
  StridedVector overColumns(StridedVector data, StridedVector weights) {
    double[] z = new double[rows];
    addOverColumns(z, 0, data, weights);
    return record(
        z,
        data,
        weights,
        (adjoints, w) -> {
          if (data.isTracked()) {
            addOuter(adjoints, data.node(), w, weights);
          }
          if (weights.isTracked()) {
            addOverRows(adjoints, weights.node(), w, data);
          }
        },
        w -> outer(w, weights),
        w -> overRows(w, data));
  }

  /** The sum of the rows, each times its w: the transposed matrix times a vector. */
  StridedVector overRows(StridedVector w, StridedVector data) {
    double[] z = new double[width];
    addOverRows(z, 0, w, data);
    return record(
        z,
        w,
        data,
        (adjoints, weights) -> {
          if (w.isTracked()) {
            addOverColumns(adjoints, w.node(), data, weights);
          }
          if (data.isTracked()) {
            addOuter(adjoints, data.node(), w, weights);
          }
        },
        weights -> overColumns(data, weights),
        weights -> outer(w, weights));
  }

  /** Each w times each weight, in the shape of the data. */
  StridedVector outer(StridedVector w, StridedVector weights) {
    double[] z = new double[(rows - 1) * stride + width];
    addOuter(z, 0, w, weights);
    return record(
        z,
        w,
        weights,
        (adjoints, data) -> {
          if (w.isTracked()) {
            addOverColumns(adjoints, w.node(), data, weights);
          }
          if (weights.isTracked()) {
            addOverRows(adjoints, weights.node(), w, data);
          }
        },
        data -> overColumns(data, weights),
        data -> overRows(w, data));
  }

  private StridedVector record(
      double[] z,
      StridedVector u,
      StridedVector v,
      BiConsumer<double[], StridedVector> bare,
      UnaryOperator<StridedVector> inU,
      UnaryOperator<StridedVector> inV) {
    tape.spend((long) rows * width);
    return tape.record(
        z,
        u.isTracked() || v.isTracked(),
        new Dense(
            z.length,
            u,
            v,
            bare,
            (sweep, w) -> {
              if (sweep.depends(u)) {
                sweep.addTo(u, inU.apply(w));
              }
              if (sweep.depends(v)) {
                sweep.addTo(v, inV.apply(w));
              }
            }));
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
    double sum = 0;
    for (int j = 0, k = weights.offset(); j < width; j++, k += weights.stride()) {
      sum += u[from + j] * v[k];
    }
    return sum;
  }

  private void addOverRows(double[] sums, int at, StridedVector w, StridedVector data) {
    for (int i = 0; i < rows; i++) {
      addMultiple(sums, at, w.at(i), data, i * stride);
    }
  }

  private void addOuter(double[] sums, int at, StridedVector w, StridedVector weights) {
    for (int i = 0; i < rows; i++) {
      addMultiple(sums, at + i * stride, w.at(i), weights, 0);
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
