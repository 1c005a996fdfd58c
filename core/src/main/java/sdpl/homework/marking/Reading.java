package sdpl.homework.marking;

import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import sdpl.language.value.Result;

/**
 * A result in three versions. A writer may go on from any of them.
 *
 * @param page as it is written, or follows from what is written
 * @param carried the same without any rounding, but with the faults that are counted already
 * @param truth without those faults too
 */
record Reading(Result page, Result carried, Result truth) {
  static Reading of(Result result) {
    return new Reading(result, result, result);
  }

  Reading map(UnaryOperator<Result> change) {
    Result fromPage = change.apply(page);
    Result fromCarried = carried == page ? fromPage : change.apply(carried);
    return new Reading(fromPage, fromCarried, truth == carried ? fromCarried : change.apply(truth));
  }

  Reading with(Reading other, BinaryOperator<Result> combine) {
    Result fromPage = combine.apply(page, other.page);
    Result fromCarried =
        carried == page && other.carried == other.page
            ? fromPage
            : combine.apply(carried, other.carried);
    return new Reading(
        fromPage,
        fromCarried,
        truth == carried && other.truth == other.carried
            ? fromCarried
            : combine.apply(truth, other.truth));
  }
}
