package dev.patina.internal;

/** Derives unrelated seeds from one, with the SplitMix64 function of Steele, Lea and Flood (2014). */
public final class Seeds {
    /** The odd step of SplitMix64: 2^64 divided by the golden ratio. */
    public static final long STEP = 0x9e3779b97f4a7c15L;

    private Seeds() {}

    public static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    /** A uniform number from random bits. It is never 0 or 1. */
    public static double uniform(long bits) {
        return ((bits >>> 12) + 0.5) * 0x1p-52;
    }

    public static long derive(long seed, long index) {
        return mix(mix(seed + STEP) + STEP * index);
    }

    public static long derive(long seed, String name) {
        long hash = seed;
        for (int i = 0; i < name.length(); i++) {
            hash = derive(hash, name.charAt(i));
        }
        return hash;
    }
}
