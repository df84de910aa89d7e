package dev.patina.internal.asset;

import java.io.Serializable;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A formula of propositional logic over terms of one type: by name in a user's criterion, and by index in a model. */
public sealed interface Proposition<T> extends Serializable {
    static <T> Proposition<T> always() {
        return new Join<>(true, List.of());
    }

    /** Evaluates it from the terms up. {@code join} is told whether all of the parts must hold, or any. */
    <R> R fold(Function<T, R> term, BiFunction<Boolean, List<R>, R> join, UnaryOperator<R> not);

    default Stream<T> terms() {
        return fold(Stream::of, (all, parts) -> parts.stream().flatMap(part -> part), inner -> inner);
    }

    record Term<T>(T value) implements Proposition<T> {
        @Override
        public <R> R fold(Function<T, R> term, BiFunction<Boolean, List<R>, R> join, UnaryOperator<R> not) {
            return term.apply(value);
        }

        @Override
        public String toString() {
            return String.valueOf(value);
        }
    }

    /** A conjunction or a disjunction. Without parts, the first always holds and the second never. */
    record Join<T>(boolean all, List<Proposition<T>> parts) implements Proposition<T> {
        /** A chain of one operator stays flat, however long it is. */
        public static <T> Join<T> of(boolean all, Proposition<T> first, Proposition<T> second) {
            return new Join<>(
                    all,
                    Stream.of(first, second)
                            .flatMap(p ->
                                    p instanceof Join<T> join && join.all == all ? join.parts.stream() : Stream.of(p))
                            .toList());
        }

        @Override
        public <R> R fold(Function<T, R> term, BiFunction<Boolean, List<R>, R> join, UnaryOperator<R> not) {
            return join.apply(
                    all, parts.stream().map(p -> p.fold(term, join, not)).toList());
        }

        @Override
        public String toString() {
            return parts.isEmpty()
                    ? (all ? "always" : "never")
                    : parts.stream().map(Join::bracketed).collect(Collectors.joining(all ? " and " : " or "));
        }

        private static String bracketed(Proposition<?> part) {
            return part instanceof Join<?> join && !join.parts.isEmpty() ? "(" + part + ")" : part.toString();
        }
    }

    record Not<T>(Proposition<T> inner) implements Proposition<T> {
        @Override
        public <R> R fold(Function<T, R> term, BiFunction<Boolean, List<R>, R> join, UnaryOperator<R> not) {
            return not.apply(inner.fold(term, join, not));
        }

        @Override
        public String toString() {
            return "not " + Join.bracketed(inner);
        }
    }
}
