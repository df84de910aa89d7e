package dev.patina.internal.pnml;

import dev.patina.Limit;
import dev.patina.Limits;
import dev.patina.PatinaException;
import dev.patina.internal.model.NetModel;
import dev.patina.internal.xml.XmlLimitCheck;
import java.io.IOException;
import java.io.Reader;
import java.util.BitSet;

/** Refuses a document that is past a limit, before any of it is kept. */
final class PnmlLimitCheck extends XmlLimitCheck {
    /** The depths at which the open element is a net or a page. Tools use the names of nodes elsewhere too. */
    private final BitSet containers = new BitSet();

    private long elements;
    private int places;
    private int transitions;

    private PnmlLimitCheck(Limits limits) {
        super(limits);
    }

    static void check(Reader xml, Limits limits) throws IOException {
        if (!new PnmlLimitCheck(limits).scan(xml)) {
            throw new PatinaException("It is not XML. Export the net as PNML.");
        }
    }

    @Override
    protected String where() {
        return "Line " + line();
    }

    @Override
    protected void opened(String name, int depth) {
        require(++elements, Limit.ELEMENTS);
        containers.set(depth, name.equals("net") || name.equals("page"));
        if (containers.get(depth - 1)) {
            places += name.equals("place") ? 1 : 0;
            transitions += name.equals("transition") ? 1 : 0;
            if (Math.max(places, transitions) > NetModel.MOST_NODES) {
                throw new PatinaException(where() + " passes the limit of " + NetModel.MOST_NODES + " " + name
                        + "s, which cannot be raised. Split the net.");
            }
        }
    }

    @Override
    protected void closed(int depth) {
        containers.clear(depth);
    }
}
