package dev.patina.internal.drawing;

import java.util.Comparator;
import java.util.List;

/** An arc of a picture. It runs straight through each row, clear of the labels, and curves between rows. */
record Arc(End from, End to, Kind kind, String label) {
    private static final double HEAD = 7;
    private static final double RING = 3.5;

    enum Kind {
        FLOW,
        READ,
        INHIBITOR,
        BRANCH
    }

    record Point(double x, double y) {}

    record Meeting(int arc, double x, boolean below) {}

    /** The outline of a symbol, along whose top and bottom the arcs that meet it are spread. */
    record End(Box box, double halfWidth, double halfHeight, boolean round, List<Meeting> meetings) {
        private static final double SPACING = 9;

        /** Notes an arc, and the box that it comes from or goes to. */
        void meet(int arc, Box neighbour) {
            meetings.add(new Meeting(arc, neighbour.x, neighbour.row > box.row));
        }

        Point point(int arc) {
            Meeting meeting =
                    meetings.stream().filter(one -> one.arc == arc).findFirst().orElseThrow();
            List<Meeting> side = meetings.stream()
                    .filter(one -> one.below == meeting.below)
                    .sorted(Comparator.comparingDouble(Meeting::x))
                    .toList();
            double step = Math.min(SPACING, 1.9 * halfWidth / side.size());
            double dx = step * (side.indexOf(meeting) - (side.size() - 1) / 2.0);
            double dy = round ? Math.sqrt(halfWidth * halfWidth - dx * dx) : halfHeight;
            return new Point(box.x + dx, box.y + (meeting.below ? dy : -dy));
        }
    }

    static String at(double x, double y) {
        return Math.round(10 * x) / 10.0 + " " + Math.round(10 * y) / 10.0;
    }

    String svg(List<Box> route, Point start, Point end) {
        double sense = Math.signum(to.box.y - from.box.y);
        double stop = end.y - (kind == Kind.FLOW || kind == Kind.INHIBITOR ? sense * HEAD : 0);
        Point last = new Point(start.x, from.box.y + sense * from.box.reach);
        var path = new StringBuilder("M" + at(start.x, start.y) + "L" + at(last.x, last.y));
        String text = "";
        for (int i = 1; i < route.size(); i++) {
            Box box = route.get(i);
            double x = box.passing() ? box.x : end.x;
            double entry = box.y - sense * box.reach;
            double y = box.passing() ? entry : sense * Math.min(sense * entry, sense * stop);
            double middle = (last.y + y) / 2;
            path.append("C" + at(last.x, middle) + " " + at(x, middle) + " " + at(x, y));
            if (i == 1 && !label.isEmpty()) {
                text = "<text transform=\"translate(" + at((last.x + x) / 2 + 4, middle + 3) + ")\" font-size=\"10\""
                        + " stroke=\"#fff\" stroke-width=\"3\" paint-order=\"stroke\">" + NodeLabel.escape(label)
                        + "</text>";
            }
            last = new Point(x, box.passing() ? box.y + sense * box.reach : stop);
            path.append("L" + at(last.x, last.y));
        }
        String colour = kind == Kind.INHIBITOR ? "#b22222" : "#52616b";
        String head =
                switch (kind) {
                    case FLOW ->
                        "<path d=\"M" + at(end.x, end.y) + "L" + at(end.x - 3, stop) + "h6z\" fill=\"" + colour
                                + "\"/>";
                    case INHIBITOR ->
                        "<circle transform=\"translate(" + at(end.x, end.y - sense * RING) + ")\" r=\"" + RING
                                + "\" fill=\"#fff\" stroke=\"" + colour + "\"/>";
                    case READ, BRANCH -> "";
                };
        return "<path class=\"arc\" d=\"" + path + "\" fill=\"none\" stroke=\"" + colour
                + (kind == Kind.BRANCH ? "\" stroke-dasharray=\"2 2\"/>" : "\"/>") + head + text + "\n";
    }
}
