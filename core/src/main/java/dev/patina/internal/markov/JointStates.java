package dev.patina.internal.markov;

import java.util.List;
import java.util.stream.IntStream;

/** Numbers the joint states of several variables in mixed radix: each variable is a digit, and the last is the lowest. */
public record JointStates(List<Integer> sizes) {
    /** The number of joint states. The other methods need it to fit an int. */
    public double count() {
        return sizes.stream().mapToDouble(size -> size).reduce(1, (a, b) -> a * b);
    }

    /** What a joint state's number gains when this variable gains 1. */
    public int stride(int variable) {
        return sizes.stream().skip(variable + 1L).reduce(1, (a, b) -> a * b);
    }

    public int index(List<Integer> digits) {
        return IntStream.range(0, sizes.size()).reduce(0, (index, v) -> index * sizes.get(v) + digits.get(v));
    }

    /** The digits of each joint state, in the order of their numbers. */
    public List<List<Integer>> all() {
        int[] strides = IntStream.range(0, sizes.size()).map(this::stride).toArray();
        return IntStream.range(0, (int) count())
                .mapToObj(state -> IntStream.range(0, strides.length)
                        .mapToObj(v -> state / strides[v] % sizes.get(v))
                        .toList())
                .toList();
    }
}
