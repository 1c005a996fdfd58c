package sdpl.analysis.reduction;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.listing.Pass;
import sdpl.analysis.listing.Row;
import sdpl.base.failure.Failure;

/** Reads the lines of a pass in order, as a reduction gets to their operations. */
final class PassReader {
  final Pass pass;
  private final @Nullable Failure stop;
  private int linesRead;
  private int passesRead;

  /** {@code stop} is why the machine did not finish the pass, if it did not. */
  PassReader(Pass pass, @Nullable Failure stop) {
    this.pass = pass;
    this.stop = stop;
  }

  /** It fails where the machine did. */
  Row nextLine() {
    if (linesRead == pass.length()) {
      throw requireNonNull(stop);
    }
    Row row = pass.lines(linesRead, ++linesRead).get(0);
    if (row.value() == null) {
      throw Objects.requireNonNullElse(pass.failure(), stop);
    }
    return row;
  }

  PassReader nextPass() {
    if (passesRead == pass.inner().size()) {
      throw requireNonNull(stop);
    }
    return new PassReader(pass.inner().get(passesRead++), stop);
  }

  void requireClosed() {
    if (!pass.isClosed()) {
      throw requireNonNull(stop);
    }
  }
}
