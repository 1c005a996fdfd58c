package sdpl.repl.web.teavm;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.teavm.model.BasicBlock;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformer;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.Instruction;
import org.teavm.model.MethodHolder;
import org.teavm.model.MethodReference;
import org.teavm.model.ValueType;
import org.teavm.model.Variable;
import org.teavm.model.instructions.InvocationType;
import org.teavm.model.instructions.InvokeInstruction;
import org.teavm.vm.spi.TeaVMHost;
import org.teavm.vm.spi.TeaVMPlugin;

/** Runs inside the compiler, and sends the calls of some methods to {@link TeaVmPatches}. */
public final class Redirection implements TeaVMPlugin, ClassHolderTransformer {
  private static final Set<String> MENDED =
      Set.of(
          "java.lang.String.lines()",
          "java.lang.String.isBlank()",
          "java.lang.String.startsWith(Ljava/lang/String;I)",
          "java.lang.Character.toString(I)",
          "java.util.stream.Stream.distinct()",
          "java.util.stream.Stream.ofNullable(Ljava/lang/Object;)",
          "java.util.stream.IntStream.distinct()",
          "java.util.stream.Collectors.joining(Ljava/lang/CharSequence;)",
          "java.util.stream.Collectors.joining(Ljava/lang/CharSequence;Ljava/lang/CharSequence;Ljava/lang/CharSequence;)",
          "java.util.regex.Pattern.compile(Ljava/lang/String;I)",
          "java.util.regex.Matcher.results()",
          "java.util.regex.Matcher.replaceAll(Ljava/util/function/Function;)",
          "java.math.BigDecimal.precision()",
          "java.math.BigDecimal.aproxPrecision()",
          "java.nio.charset.Charset.forName(Ljava/lang/String;)",
          "sdpl.language.parse.Accents.composed(Ljava/lang/String;)",
          "sdpl.language.parse.Accents.decomposed(Ljava/lang/String;)");

  private static final String MENDS = "sdpl.repl.web.teavm.TeaVmPatches";

  @Override
  public void install(TeaVMHost host) {
    host.add(this);
  }

  @Override
  public void transformClass(ClassHolder holder, ClassHolderTransformerContext context) {
    if (holder.getName().startsWith("org.hipparchus.exception.")) {
      // Their messages need resource bundles. We show none of them.
      List.copyOf(holder.getMethods()).stream()
          .filter(method -> method.getName().matches("get(Localized)?Message"))
          .forEach(holder::removeMethod);
    }
    for (MethodHolder method : holder.getMethods()) {
      if (method.getProgram() != null && !holder.getName().equals(MENDS)) {
        for (BasicBlock block : method.getProgram().getBasicBlocks()) {
          for (Instruction instruction : block) {
            if (instruction instanceof InvokeInstruction call) {
              redirect(call);
            }
          }
        }
      }
    }
  }

  private static void redirect(InvokeInstruction call) {
    MethodReference method = call.getMethod();
    String signature = method.toString();
    if (signature.equals("java.lang.String.<init>([BIII)V")) {
      // Jackson makes its digits with an old constructor. Without the high byte, it is a usual one.
      List<? extends Variable> given = call.getArguments();
      call.setArguments(given.get(0), given.get(2), given.get(3));
      call.setMethod(MethodReference.parse("java.lang.String.<init>([BII)V"));
    }
    if (!MENDED.contains(signature.substring(0, signature.indexOf(')') + 1))) {
      return;
    }
    List<ValueType> types = new ArrayList<>(List.of(method.getSignature()));
    List<Variable> arguments = new ArrayList<>(call.getArguments());
    if (call.getInstance() != null) {
      types.add(0, ValueType.object(method.getClassName()));
      arguments.add(0, call.getInstance());
    }
    call.setType(InvocationType.SPECIAL);
    call.setInstance(null);
    call.setMethod(new MethodReference(MENDS, method.getName(), types.toArray(new ValueType[0])));
    call.setArguments(arguments.toArray(new Variable[0]));
  }
}
