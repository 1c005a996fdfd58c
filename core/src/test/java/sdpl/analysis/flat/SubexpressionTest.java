package sdpl.analysis.flat;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import sdpl.language.primitive.Scalar;
import sdpl.language.syntax.Term;
import sdpl.language.value.Type;

class SubexpressionTest {
  private static final Term.Var PAIR = new Term.Var("p", Type.power(Type.REAL, 2), true);

  private static List<Term> differentTerms() {
    Term first = Term.Projection.fst(PAIR);
    Term second = Term.Projection.snd(PAIR);
    return List.of(
        first,
        second,
        new Term.Pair(first, second),
        new Term.Pair(second, first),
        new Term.Add(first, second, null),
        SimplifyingBuilder.unary(Scalar.SIN, first),
        SimplifyingBuilder.unary(Scalar.COS, first),
        Term.Constant.of(2),
        Term.Constant.of(-2),
        Term.Constant.UNIT);
  }

  @Test
  void twoTermsShareAKeyJustIfTheyComputeTheSame() {
    List<Subexpression> keys =
        differentTerms().stream().map(term -> Subexpression.of(term).orElseThrow()).toList();
    assertThat(keys).doesNotHaveDuplicates();
    assertThat(differentTerms()).map(term -> Subexpression.of(term).orElseThrow()).isEqualTo(keys);
    assertThat(Subexpression.of(Term.Constant.of(-0.0)))
        .isEqualTo(Subexpression.of(Term.Constant.of(0)));
  }
}
