package sdpl.language.typing;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The copy of a function of any length that was made last. The next input mostly calls it with the
 * same lengths, and then its body need not be typed again.
 */
final class LatestCopy {
  private record Made(List<Integer> sizes, String name, Functions.Defined copy) {}

  private volatile @Nullable Made latest;

  Functions.Defined of(List<Integer> sizes, String name, Supplier<Functions.Defined> make) {
    Made made = latest;
    if (made == null || !made.sizes.equals(sizes) || !made.name.equals(name)) {
      made = new Made(sizes, name, make.get());
      latest = made;
    }
    return made.copy;
  }
}
