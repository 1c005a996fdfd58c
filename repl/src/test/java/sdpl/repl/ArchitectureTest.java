package sdpl.repl;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sdpl.repl.session.Session;

class ArchitectureTest {
  /** The way that an input travels. docs/architecture.md has the same order. */
  private static final List<String> ORDER =
      Stream.of(
              wing("base", "failure limit jvm"),
              wing("language", "value primitive syntax print rule parse typing"),
              wing("numeric", "real fast"),
              wing("semantics", "reverse machine derivation denotation"),
              wing("run", "truth interpreter"),
              wing("analysis", "formula flat listing reduction transform explore"),
              wing("homework", "written marking"),
              List.of("sdpl"),
              packages(
                  "sdpl.repl.",
                  "text report file tables graphs session derivations exploring teaching"
                      + " transcripts general catalogue disk handins cli terminal"),
              List.of("sdpl.repl"))
          .flatMap(List::stream)
          .toList();

  /** All else runs in a browser too. */
  private static final String[] JVM_ONLY = {
    "sdpl",
    "sdpl.base.jvm",
    "sdpl.repl",
    "sdpl.repl.disk",
    "sdpl.repl.handins",
    "sdpl.repl.cli",
    "sdpl.repl.terminal"
  };

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
          .importPackages("sdpl");

  @Test
  void noPackageUsesALaterOne() {
    assertThat(
            CLASSES.stream()
                .filter(each -> !each.getSimpleName().equals("package-info"))
                .map(JavaClass::getPackageName)
                .distinct())
        .containsExactlyInAnyOrderElementsOf(ORDER);
    for (int i = 0; i + 1 < ORDER.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage(ORDER.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(ORDER.subList(i + 1, ORDER.size()).toArray(String[]::new))
          .check(CLASSES);
    }
  }

  @Test
  void coreDoesNoInputOrOutput() {
    noClasses()
        .that()
        .resideOutsideOfPackage("sdpl.repl..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.io..", "java.nio..", "java.net..", "org.jline..")
        .check(CLASSES);
  }

  @Test
  void theDenotationIsIndependentOfTheMachine() {
    noClasses()
        .that()
        .resideInAPackage("sdpl.semantics.denotation")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "sdpl.semantics.machine",
            "sdpl.numeric.fast",
            "sdpl.semantics.reverse",
            "sdpl.language.rule")
        .check(CLASSES);
  }

  @Test
  void theCheckerDoesNotRunTheMachine() {
    noClasses()
        .that()
        .resideInAnyPackage("sdpl.homework.written", "sdpl.homework.marking")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("sdpl\\.semantics\\.machine\\..*|.*FastMachine")
        .check(CLASSES);
  }

  @Test
  void onlyTheJvmsFrontEndsReachForThreadsMemoryAndDisks() {
    noClasses()
        .that()
        .resideOutsideOfPackages(JVM_ONLY)
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.lang\\.(Thread|Runtime)|java\\.(nio\\.file|util\\.concurrent|net)\\..*|sdpl\\.base\\.jvm\\..*|sdpl\\.repl\\.disk\\..*")
        .check(CLASSES);
  }

  @Test
  void noFrontEndUsesAnother() {
    noClasses()
        .that()
        .resideInAPackage("sdpl.repl.terminal")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("sdpl.repl.cli")
        .check(CLASSES);
  }

  @Test
  void theSessionKeepsItsFieldsToItself() {
    fields()
        .that()
        .areDeclaredIn(Session.class)
        .and()
        .areNotStatic()
        .should()
        .bePrivate()
        .check(CLASSES);
  }

  /** Their last bits differ between JVMs, or in a browser. FastMath and Numbers have the same. */
  @Test
  void nothingCallsTheMathematicsThatVaries() {
    List<String> used =
        CLASSES.stream()
            .flatMap(each -> each.getAccessesFromSelf().stream())
            .map(access -> access.getTargetOwner().getSimpleName() + "." + access.getName())
            .toList();
    assertThat(used)
        .contains("FastMath.sin")
        .noneMatch(
            name ->
                name.matches(
                    "StrictMath\\..*|Math\\.(ulp|rint|pow|exp|log|sin|cos|tan|hypot|cbrt).*|Double\\.parseDouble|Random\\..*|Big(Decimal|Integer)\\.doubleValue"));
  }

  private static List<String> wing(String name, String packages) {
    return packages("sdpl." + name + ".", packages);
  }

  private static List<String> packages(String prefix, String names) {
    return Arrays.stream(names.split(" ")).map(name -> prefix + name).toList();
  }
}
