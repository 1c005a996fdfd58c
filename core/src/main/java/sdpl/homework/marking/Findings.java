package sdpl.homework.marking;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import sdpl.homework.written.Claim;

/** What the checker found out about the steps of one derivation. */
public final class Findings {
  /** The steps that are wrong in themselves. */
  final Set<Claim> faulty = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The steps whose result could not be checked, because a premise has none that can be used. */
  final Set<Claim> unchecked = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The steps that a rule took as its premises. */
  final Set<Claim> called = Collections.newSetFromMap(new IdentityHashMap<>());

  private final List<Fault> faults = new ArrayList<>();

  /** For showing faults that are known already. */
  public static Findings of(List<Fault> faults) {
    Findings findings = new Findings();
    findings.faults.addAll(faults);
    return findings;
  }

  void add(Claim step, Fault fault) {
    faulty.add(step);
    faults.add(fault);
  }

  /** In the order of their lines. */
  public List<Fault> faults() {
    return faults.stream().sorted(Comparator.comparingInt(Fault::line)).toList();
  }
}
