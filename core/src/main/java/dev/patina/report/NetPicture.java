package dev.patina.report;

/** The drawing of a net. */
record NetPicture(String title, String toSvg) implements Picture {
    @Override
    public String toString() {
        return "Picture '" + title + "'";
    }
}
