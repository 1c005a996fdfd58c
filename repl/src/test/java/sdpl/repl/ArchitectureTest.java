package sdpl.repl;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sdpl.primitive.Tape;

class ArchitectureTest {
  /** The way that an input travels. docs/architecture.md has the same order. */
  private static final List<String> ORDER =
      Stream.of(
              Stream.of(
                      "failure",
                      "limit",
                      "syntax",
                      "rule",
                      "primitive",
                      "parse",
                      "typing",
                      "reverse",
                      "machine",
                      "fast",
                      "derivation",
                      "denotation",
                      "formula",
                      "interpreter",
                      "explore")
                  .map(name -> "sdpl." + name),
              Stream.of("sdpl"),
              Stream.of(
                      "text", "view", "step", "export", "file", "transcript", "session", "terminal")
                  .map(name -> "sdpl.repl." + name),
              Stream.of("sdpl.repl"))
          .flatMap(names -> names)
          .toList();

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
          .importPackages("sdpl");

  @Test
  void noPackageUsesALaterOne() {
    assertThat(CLASSES.stream().map(JavaClass::getPackageName).distinct())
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
        .resideInAPackage("sdpl.denotation")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("sdpl.machine", "sdpl.fast", "sdpl.reverse", "sdpl.rule")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Tape.class)
        .check(CLASSES);
  }

  @Test
  void theCheckerDoesNotRunTheMachine() {
    noClasses()
        .that()
        .haveNameMatching("sdpl.derivation.(Checker|Premises|ClaimReader).*")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("sdpl.machine", "sdpl.fast")
        .check(CLASSES);
  }
}
