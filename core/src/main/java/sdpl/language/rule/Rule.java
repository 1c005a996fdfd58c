package sdpl.language.rule;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Spelling;
import sdpl.language.primitive.PrimitiveTable;

/** The paper's rules, in the order of its figures. The paper leaves them unnamed. */
public enum Rule {
  T_VAR("T-Var", 1, 0),
  T_CONST("T-Const", 1, 0),
  T_ADD("T-Add", 1, 2),
  T_OP("T-Op", 1, 1),
  T_LET("T-Let", 1, 2),
  T_UNIT("T-Unit", 1, 0),
  T_PAIR("T-Pair", 1, 2),
  T_FST("T-Fst", 1, 1),
  T_SND("T-Snd", 1, 1),
  T_IF("T-If", 1, 3),
  T_LETREC("T-Letrec", 1, 2),
  T_APP("T-App", 1, 1),
  T_RD("T-Rd", 1, 3),
  T_TRUE("T-True", 1, 0),
  T_FALSE("T-False", 1, 0),
  T_PRED("T-Pred", 1, 1),

  E_VAL("E-Val", 2, 0),
  E_ADD("E-Add", 2, 2),
  E_OP("E-Op", 2, 1),
  E_LET("E-Let", 2, 2),
  E_FST("E-Fst", 2, 1),
  E_SND("E-Snd", 2, 1),
  E_IF_TRUE("E-IfTrue", 2, 1),
  E_IF_FALSE("E-IfFalse", 2, 1),
  E_LETREC("E-Letrec", 2, 1),
  E_APP("E-App", 2, 2),
  E_RD("E-Rd", 2, 2),
  E_PRED("E-Pred", 2, 1),

  E_CTX("E-Ctx", 3, 2),
  E_CTX_PRED("E-CtxPred", 3, 2),
  B_CTX("B-Ctx", 3, 2),
  B_CTX_PRED("B-CtxPred", 3, 2),

  S_VAL("S-Val", 4, 0),
  S_ADD("S-Add", 4, 0),
  S_OP("S-Op", 4, 0),
  S_LET("S-Let", 4, 2),
  S_FST("S-Fst", 4, 0),
  S_SND("S-Snd", 4, 0),
  S_IF_TRUE("S-IfTrue", 4, 1),
  S_IF_FALSE("S-IfFalse", 4, 1),
  S_LETREC("S-Letrec", 4, 1),
  S_APP("S-App", 4, 2),
  S_RD("S-Rd", 4, 2),

  S_CTX("S-Ctx", 5, 3),
  S_CTX_PRED("S-CtxPred", 5, 2),

  R_VAR("R-Var", 6, 0),
  R_CONST("R-Const", 6, 0),
  R_ADD("R-Add", 6, 2),
  R_OP("R-Op", 6, 1),
  R_LET("R-Let", 6, 3),
  R_UNIT("R-Unit", 6, 0),
  R_PAIR("R-Pair", 6, 2),
  R_FST("R-Fst", 6, 1),
  R_SND("R-Snd", 6, 1),

  E_LETREC_N("E-LetrecN", 8, 1),
  E_APP_N("E-AppN", 8, 2),
  S_LETREC_N("S-LetrecN", 8, 1),
  S_APP_N("S-AppN", 8, 2),

  /** The figures lack this rule, but {@code true} alone is an input. */
  B_VAL("B-Val", 0, 0);

  private final String label;
  private final int figure;

  /** How many premises it has; for a clause of R, how many uses of R. */
  public final int premises;

  Rule(String label, int figure, int premises) {
    this.premises = premises;
    this.label = label;
    this.figure = figure;
  }

  /** The rule with this name, whatever its case, with or without its hyphen. */
  public static Optional<Rule> named(String name) {
    String letters = name.replaceAll("[-_ ‐‑–]", "");
    return Arrays.stream(values())
        .filter(rule -> rule.label.replace("-", "").equalsIgnoreCase(letters))
        .findFirst();
  }

  /** Adds to the failure for a name that is no rule what its writer may have meant. */
  public static Failure suggest(Failure failure, String name) {
    String plain = name.toLowerCase(Locale.ROOT).replaceAll("[-_ ‐‑–]", "");
    if (plain.matches("[est].+")) {
      String family = plain.substring(0, 1).toUpperCase(Locale.ROOT) + "-";
      String rest = plain.substring(1);
      if (rest.equals("if") && !family.equals("T-")) {
        return failure.note("Did you mean " + family + "IfTrue or " + family + "IfFalse?");
      }
      if (rest.matches("mult?|times|sub|minus|div|prim")
          || PrimitiveTable.named(rest).isPresent()) {
        return failure.note(
            "Did you mean " + family + "Op? It is the rule for every operation but +.");
      }
    }
    return Spelling.suggest(failure, name, labels());
  }

  public static List<String> labels() {
    return Arrays.stream(values()).map(Rule::toString).toList();
  }

  public OptionalInt figure() {
    return figure == 0 ? OptionalInt.empty() : OptionalInt.of(figure);
  }

  public boolean isSymbolic() {
    return label.startsWith("S-");
  }

  @Override
  public String toString() {
    return label;
  }
}
