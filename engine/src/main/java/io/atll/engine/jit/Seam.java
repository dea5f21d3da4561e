package io.atll.engine.jit;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A call that the JIT compiler does not inline, at a cost of a few nanoseconds.
 *
 * <p>A read passes down a long chain of small methods, which all turn hot at the same moment.
 * HotSpot then compiles each of them with a copy of all that lies beneath it. That takes seconds,
 * and meanwhile reads run in slow code. Seams cut the chain into pieces that are compiled once.
 *
 * <p>The JDK's annotation for this is not open to libraries. But the compiler cannot see through a
 * method handle that is not a constant, and an instance field of a class is never one.
 */
public final class Seam {
  private static final MethodHandle APPLY = findApply();

  private final MethodHandle target;

  private Seam(BiFunction<?, ?, ?> function) {
    target = APPLY.bindTo(function);
  }

  /** The same function, behind a seam. Making one is slow, so keep it in a constant. */
  public static <A, R extends @Nullable Object> Function<A, R> unary(Function<A, R> function) {
    Seam seam = new Seam((A argument, A unused) -> function.apply(argument));
    return argument -> seam.call(argument, argument);
  }

  /** As {@link #unary}, for two arguments. */
  public static <A, B, R extends @Nullable Object> BiFunction<A, B, R> binary(
      BiFunction<A, B, R> function) {
    return new Seam(function)::call;
  }

  // The handle is bound to a function that returns an R.
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private <R extends @Nullable Object> R call(Object first, Object second) {
    try {
      return (R) target.invokeExact(first, second);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new UndeclaredThrowableException(e);
    }
  }

  private static MethodHandle findApply() {
    try {
      return MethodHandles.publicLookup()
          .findVirtual(BiFunction.class, "apply", MethodType.genericMethodType(2));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
